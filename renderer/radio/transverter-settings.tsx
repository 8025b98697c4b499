import { Pencil, Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import { formatMegahertz } from "../../core/radio/frequency.ts";
import type { Transverter } from "../../core/radio/transverter.ts";
import { TRANSVERTER_PRESETS } from "../../core/radio/transverter-presets.ts";
import { currentSettings, useSettings } from "../station/api.ts";
import { counted } from "../ui/format.ts";
import { Button, IconButton, Menu, Setting, SettingGroup, Switch, toastWithUndo } from "../ui/index.ts";
import { TransverterDialog } from "./transverter-dialog.tsx";

function summary({ lowHz, highHz, offsetHz, driveLimitPercent, sequencer }: Transverter): string {
  const band = `${formatMegahertz(lowHz)}–${formatMegahertz(highHz)} MHz from ${formatMegahertz(lowHz - offsetHz)}`;
  const drive = driveLimitPercent && `${driveLimitPercent} % drive`;
  return [band, drive, sequencer.length > 0 && counted(sequencer.length, "relay")].filter(Boolean).join(" · ");
}

export function TransverterSettings() {
  const [{ transverters }, change] = useSettings("radio");
  const [editing, setEditing] = useState<{ index: number; transverter: Transverter }>();
  const put = (index: number, transverter: Transverter) =>
    change({ transverters: transverters.toSpliced(index, 1, transverter) });

  async function remove(index: number) {
    const removed = transverters[index];
    await change({ transverters: transverters.toSpliced(index, 1) });
    const latest = () => currentSettings().radio.transverters;
    toastWithUndo(`Removed ${removed.name}.`, () => change({ transverters: latest().toSpliced(index, 0, removed) }));
  }

  const presets = TRANSVERTER_PRESETS.map((transverter) => ({
    label: transverter.name,
    onSelect: () => setEditing({ index: transverters.length, transverter }),
  }));
  return (
    <SettingGroup title="Transverters">
      {transverters.map((transverter, index) => (
        <Setting key={index} label={transverter.name} hint={summary(transverter)}>
          <IconButton
            icon={Pencil}
            label={`Edit ${transverter.name}`}
            onClick={() => setEditing({ index, transverter })}
          />
          <IconButton icon={Trash2} label={`Remove ${transverter.name}`} onClick={() => remove(index)} />
          <Switch
            checked={transverter.switchedIn}
            title="Switched in"
            onChange={(switchedIn) => change({ transverters: { [index]: { switchedIn } } })}
          />
        </Setting>
      ))}
      <Setting
        label="Add a transverter"
        hint="An offset, a drive limit and a relay sequencer. Switch it in when it is cabled."
      >
        <Menu
          trigger={
            <Button icon={Plus} aria-label="Add a transverter">
              Add
            </Button>
          }
          items={presets}
        />
      </Setting>
      {editing && (
        <TransverterDialog
          initial={editing.transverter}
          onSave={(saved) => put(editing.index, saved)}
          onClose={() => setEditing(undefined)}
        />
      )}
    </SettingGroup>
  );
}
