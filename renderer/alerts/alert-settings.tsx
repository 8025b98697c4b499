import { useState } from "react";
import { api, useSettings } from "../station/api.ts";
import { useQuery } from "../station/use-query.ts";
import { Button, Callout, Select, Setting, SettingGroup, Switch } from "../ui/index.ts";
import { browserPermission } from "./browser-notification.ts";

const CARD = "card:";

function NotificationSetting() {
  const [{ notifications }, , bind] = useSettings("alerts");
  const [permission, setPermission] = useState(browserPermission);
  const hint =
    permission === "denied"
      ? "This browser does not allow them here. See its settings for this site."
      : "While Afterglow is not in front. They are silent.";
  return (
    <Setting label="System notifications" hint={hint}>
      {notifications && permission === "default" && (
        <Button onClick={async () => setPermission(await Notification.requestPermission())}>
          Allow in this browser
        </Button>
      )}
      <Switch {...bind.flag("notifications")} />
    </Setting>
  );
}

function SoundSettings() {
  const [{ speaker, listensOnly }, change, bind] = useSettings("alerts");
  const [{ output, ptt }] = useSettings("radio");
  const { data: speakers = [], error } = useQuery(() => api.alerts.speakers(), [listensOnly, output, ptt.method]);
  const options = speakers.map(({ name }) => ({ value: CARD + name, label: name || "The system's default output" }));
  const objection = speakers.find(({ name }) => name === speaker)?.objection;
  return (
    <>
      <Setting
        label="Sound on"
        keywords="chime speaker headphones VOX"
        hint="A loudspeaker of the station's computer. An output that could lead to the radio stays silent."
      >
        <Select
          value={speaker === null ? "" : CARD + speaker}
          options={[{ value: "", label: "No sound" }, ...options]}
          onChange={(value) => change({ speaker: value ? value.slice(CARD.length) : null })}
        />
      </Setting>
      {speaker !== null && output.deviceName === null && ptt.method === "vox" && (
        <Setting label="I only listen" hint="No transmitter is wired to this computer, so any output is safe.">
          <Switch {...bind.flag("listensOnly")} />
        </Setting>
      )}
      {objection && <Callout tone="warn">Alerts will not sound there. {objection}</Callout>}
      {speaker !== null && error && <Callout tone="danger">{error}</Callout>}
    </>
  );
}

export function AlertSettings() {
  return (
    <SettingGroup title="How alerts reach you">
      <NotificationSetting />
      <SoundSettings />
      <Setting label="Try it" hint="Alerts always show at the foot of the window.">
        <Button onClick={() => api.alerts.test()}>Raise a sample alert</Button>
      </Setting>
    </SettingGroup>
  );
}
