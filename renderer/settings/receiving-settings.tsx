import { InputChooser } from "../input/input-chooser.tsx";
import { api, useSettings } from "../station/api.ts";
import { useQuery } from "../station/use-query.ts";
import { NumberInput, Setting, SettingGroup } from "../ui/index.ts";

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
