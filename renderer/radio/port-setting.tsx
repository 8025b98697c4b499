import { api } from "../station/api.ts";
import { useNow } from "../station/clock.ts";
import { useQuery } from "../station/use-query.ts";
import { Button, Callout, Setting } from "../ui/index.ts";
import { SerialPortInput } from "./serial-port-input.tsx";

const LOOK_AGAIN_MS = 3000;

interface PortSettingProps {
  label: string;
  hint: string;
  value: string;
  /** Matches the friendly name of the port that is wanted. */
  likely?: RegExp | null;
  onCommit(path: string): unknown;
}

/** A port under its friendly name. Until one is chosen, the likely ones are offered, as soon as they are plugged in. */
export function PortSetting({ label, hint, value, likely, onCommit }: PortSettingProps) {
  const round = Math.floor(useNow(LOOK_AGAIN_MS) / LOOK_AGAIN_MS);
  const { data: ports = [] } = useQuery(() => api.radio.serialPorts(), [value || !likely ? value : round]);
  const offered = value ? [] : ports.filter(({ description }) => likely?.test(description));
  return (
    <>
      <Setting label={label} hint={ports.find(({ path }) => path === value)?.description || hint}>
        <SerialPortInput value={value} onCommit={onCommit} />
      </Setting>
      {offered.map(({ path, description }) => (
        <Callout
          key={path}
          action={
            <Button small onClick={() => onCommit(path)}>
              Use {path}
            </Button>
          }
        >
          This may be the radio: {description}
        </Callout>
      ))}
    </>
  );
}
