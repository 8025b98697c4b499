import { InputChooser } from "../input/input-chooser.tsx";
import { api, useSettings } from "../station/api.ts";
import { useQuery } from "../station/use-query.ts";
import { NumberInput, Setting, SettingGroup, Switch } from "../ui/index.ts";

export function InputSettings() {
  return (
    <SettingGroup title="Input">
      <InputChooser Row={Setting} />
    </SettingGroup>
  );
}

export function ReceivingSettings() {
  const [{ audioBudgetMb }, , bind] = useSettings("receiving");
  const { data: bytes = 0 } = useQuery(() => api.receiving.audioBytesKept(), [audioBudgetMb]);
  return (
    <>
      <InputSettings />
      <SettingGroup title="Restoration">
        <Setting
          label="Neural network"
          hint="A small trained network, on this computer, takes out more noise. It adds nothing of its own. Off, pictures are restored by filters alone."
        >
          <Switch {...bind.flag("neural")} />
        </Setting>
      </SettingGroup>
      <SettingGroup title="Kept audio">
        <Setting
          label="Disk budget"
          hint={`Audio lets a picture be trimmed, stacked and decoded again. ${Math.round(bytes / 1e6)} MB is in use. Past the budget the oldest audio is deleted; pictures never are.`}
        >
          <NumberInput places={0} {...bind.committed("audioBudgetMb")} min={0} unit="MB" />
        </Setting>
      </SettingGroup>
    </>
  );
}
