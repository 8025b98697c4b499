import { useState } from "react";
import { type Satellite, STARTING_SATELLITES } from "../../../core/radio/satellite-list.ts";
import { api, useSettings } from "../../station/api.ts";
import { useQuery } from "../../station/use-query.ts";
import { utcDate } from "../../ui/format.ts";
import { Button, Dialog, Field, TextInput } from "../../ui/index.ts";
import { newChannel } from "./channel-fields.tsx";

export function AddSatellite({ onChoose, onClose }: { onChoose(satellite: Satellite): void; onClose(): void }) {
  const [{ satellites }] = useSettings("passes");
  const [text, setText] = useState("");
  const { data: found = [] } = useQuery(() => api.passes.searchElements(text), [text]);
  const typed = /^[1-9]\d{0,8}$/.test(text.trim()) ? Number(text) : null;
  const unknown = typed !== null && !found.some(({ catalogNumber }) => catalogNumber === typed);
  const candidates = unknown ? [{ catalogNumber: typed, name: `Satellite ${typed}` }, ...found] : found;

  function choose({ catalogNumber, name }: Pick<Satellite, "catalogNumber" | "name">) {
    const known = [...satellites, ...STARTING_SATELLITES].find((each) => each.catalogNumber === catalogNumber);
    onChoose({
      catalogNumber,
      name,
      logName: "",
      checkedOn: utcDate(Date.now()),
      channels: [newChannel()],
      ...known,
      shown: true,
    });
  }

  return (
    <Dialog title="Add a satellite" size="small" onClose={onClose}>
      <Field
        label="Name or catalogue number"
        hint={
          candidates.length === 0 &&
          "None of the elements that you have loaded matches. A catalogue number works without them."
        }
      >
        <TextInput maxLength={60} value={text} onChange={setText} />
      </Field>
      <div className="column" style={{ gap: 0, minHeight: 360 }}>
        {candidates.map((candidate) => (
          <Button
            key={candidate.catalogNumber}
            variant="quiet"
            style={{ justifyContent: "space-between" }}
            onClick={() => choose(candidate)}
          >
            <span className="truncate">{candidate.name}</span>
            <span className="mono dim">{candidate.catalogNumber}</span>
          </Button>
        ))}
      </div>
    </Dialog>
  );
}
