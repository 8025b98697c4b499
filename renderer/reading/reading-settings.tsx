import { AlertSettings } from "../alerts/alert-settings.tsx";
import { useLive, useSettings } from "../station/api.ts";
import { counted } from "../ui/format.ts";
import { optionsFrom, Select, Setting, SettingGroup, Switch, TextInput } from "../ui/index.ts";

const NEWS = optionsFrom({ band: "A new entity or band", entity: "A new entity", off: "Never" });
const UNTIL = optionsFrom({
  heard: "It has been heard",
  worked: "It has been worked",
  confirmed: "It has been confirmed",
});

export function ReadingSettings() {
  const [{ watchList, alertOnNew }, change, bind] = useSettings("reading");
  const unread = useLive("reading", "unread");
  const backlog =
    unread === null ? "" : unread === 0 ? " All have been read." : ` ${counted(unread, "picture")} to go.`;
  return (
    <>
      <SettingGroup title="Reading">
        <Setting
          label="Read new pictures"
          keywords="OCR text"
          hint="Calls, report, locator and text, on this computer. Nothing is logged or sent on a reading alone."
        >
          <Switch {...bind.flag("readNew")} />
        </Setting>
        <Setting
          label="Read the archive"
          keywords="OCR text"
          hint={`Older and imported pictures, slowly, in the background.${backlog}`}
        >
          <Switch {...bind.flag("readOld")} />
        </Setting>
      </SettingGroup>
      <SettingGroup title="Alert me to">
        <Setting label="Someone calling me" hint="A picture addressed to your callsign.">
          <Switch {...bind.flag("alertWhenCalled")} />
        </Setting>
        <Setting label="A new one" keywords="DXCC entity band" hint="By the rules that are chosen in Awards.">
          <Select {...bind.value("alertOnNew")} options={NEWS} />
        </Setting>
        {alertOnNew !== "off" && (
          <Setting label="It is new until" keywords="DXCC listener" hint="A listener would choose heard.">
            <Select {...bind.value("newUntil")} options={UNTIL} />
          </Setting>
        )}
        <Setting label="Watch list" hint="Callsigns, with spaces between. VK* is any call that begins with VK.">
          <TextInput
            className="mono"
            value={watchList.join(" ")}
            onCommit={(typed) => change({ watchList: typed.split(/[\s,;]+/).filter(Boolean) })}
          />
        </Setting>
      </SettingGroup>
      <AlertSettings />
    </>
  );
}
