import { formatMegahertz } from "../../core/radio/frequency.ts";
import { modeById } from "../../core/sstv/modes.ts";
import { api, useLive, useSettings } from "../station/api.ts";
import { Button, Callout, NumberInput, PictureCanvas, Setting, SettingGroup, Switch } from "../ui/index.ts";
import styles from "./radio.module.css";

function BeaconPicture() {
  const current = useLive("radio", "beaconPicture");
  const mode = current && modeById(current.modeId);
  return (
    <Setting label="Beacon picture" hint={`${mode ? `In ${mode.name}.` : "None yet."} The Studio can set it too.`}>
      {current && (
        <div className={styles.thumbnail}>
          <PictureCanvas picture={current.picture} aspect={mode?.aspect} label="The beacon's picture" />
        </div>
      )}
      <Button onClick={() => api.radio.beaconLastSent()}>Use the last one sent</Button>
    </Setting>
  );
}

export function StandingSettings() {
  const [{ beacon, repeater, standingHz }, , bind] = useSettings("radio");
  const doing = useLive("radio", "standing");
  return (
    <SettingGroup title="Beacon and repeater">
      <Setting label="Beacon" hint={doing.beacon ?? "Sends one picture at intervals, when the channel is clear."}>
        <Switch {...bind.flag("beacon")} />
      </Setting>
      <BeaconPicture />
      <Setting label="Beacon interval">
        <NumberInput places={0} unit="min" min={1} max={1440} {...bind.committed("beaconMinutes")} />
      </Setting>
      <Setting
        label="Repeater"
        hint={doing.repeater ?? "Answers 1750 Hz in Morse, then sends the caller's picture back."}
      >
        <Switch {...bind.flag("repeater")} />
      </Setting>
      <Setting label="Duty limit" hint="Of any half hour. SSTV is full power all the time.">
        <NumberInput places={0} unit="%" min={5} max={75} {...bind.committed("dutyLimitPercent")} />
      </Setting>
      {(beacon || repeater) && (
        <Callout tone="warn">
          The station will transmit by itself{standingHz && ` on ${formatMegahertz(standingHz)} MHz`}, even with no
          studio open and after a restart. Check that your licence allows it.
        </Callout>
      )}
    </SettingGroup>
  );
}
