import { useId } from "react";
import { api } from "../station/api.ts";
import { useQuery } from "../station/use-query.ts";
import { TextInput } from "../ui/index.ts";

interface SerialPortProps {
  value: string;
  onCommit(path: string): unknown;
  "aria-label"?: string;
}

/** Offers the ports that the system lists, and takes a typed path too. No port is opened to find out. */
export function SerialPortInput(props: SerialPortProps) {
  const listId = useId();
  const { data: ports = [], reload } = useQuery(() => api.radio.serialPorts());
  return (
    <>
      <TextInput className="mono" list={listId} placeholder="COM3 or /dev/ttyUSB0" onFocus={reload} {...props} />
      <datalist id={listId}>
        {ports.map(({ path, description }) => (
          <option key={path} value={path} label={description} />
        ))}
      </datalist>
    </>
  );
}

/** The usual speeds, and the one that is set. */
export const baudOptions = (speeds: number[], chosen: number) =>
  [...new Set([...speeds, chosen])].map((value) => ({ value, label: `${value} baud` }));
