import { useSettings } from "../station/api.ts";
import { Button, optionsFrom, Select, Setting, SettingGroup, TextInput } from "../ui/index.ts";
import { openGuide } from "../ui/open-guide.ts";

const THEMES = optionsFrom({ dark: "Dark", light: "Light", system: "As the system" });

export function OperatorSettings() {
  const [, , bind] = useSettings("operator");
  return (
    <SettingGroup title="Operator">
      <Setting label="Callsign" hint="Nothing is transmitted until this is set.">
        <TextInput className="mono" {...bind.committed("callsign")} />
      </Setting>
      <Setting
        label="Locator"
        keywords="grid QRA"
        hint="Your Maidenhead square, for distances, bearings and satellite passes."
      >
        <TextInput className="mono" {...bind.committed("locator")} />
      </Setting>
      <Setting label="Name" hint="For templates and the log.">
        <TextInput {...bind.committed("name")} />
      </Setting>
      <Setting label="QTH" hint="Your town.">
        <TextInput {...bind.committed("qth")} />
      </Setting>
    </SettingGroup>
  );
}

export function StationSettings() {
  const [{ theme }, change] = useSettings("shell");
  return (
    <>
      <OperatorSettings />
      <SettingGroup title="Appearance">
        <Setting label="Theme" hint="Dark or light.">
          <Select value={theme} options={THEMES} onChange={(theme) => change({ theme })} />
        </Setting>
      </SettingGroup>
      <SettingGroup title="First run">
        <Setting label="Set-up guide" hint="Callsign, sound card, rig, PTT and rotor, step by step.">
          <Button onClick={openGuide}>Open the guide</Button>
        </Setting>
      </SettingGroup>
    </>
  );
}
