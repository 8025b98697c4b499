import type { PttConfig } from "../../core/radio/rig-config.ts";
import { keysDataInput, rigModelById } from "../../core/radio/rig-models.ts";
import { useLive, useSettings } from "../station/api.ts";
import { Callout, eitherOr, NumberInput, optionsFrom, Segmented, Setting, SettingGroup, Switch } from "../ui/index.ts";
import { PortSetting } from "./port-setting.tsx";

const METHODS = optionsFrom<PttConfig["method"]>({ vox: "VOX", cat: "CAT", rts: "RTS", dtr: "DTR" });
const POLARITIES = eitherOr("High transmits", "Low transmits");
const RESTS = eitherOr("Low", "High");

/** Only a Kenwood's PTT command says which input to send. */
function KeyedInput() {
  const [rig, change] = useSettings("radio", "rig");
  const { identity } = useLive("radio", "rig");
  const model = rigModelById(identity?.modelId ?? rig.model);
  const mayBeKenwood = model ? model.protocol === "kenwood" && model.keying !== "TX" : true;
  if (!mayBeKenwood || !["kenwood", "hamlib", "rigctld"].includes(rig.kind)) return null;
  const choose = (data: boolean) => change({ dataPtt: data, micPtt: !data && model !== null });
  return (
    <Setting label="Key the data input" hint="For Kenwoods that would otherwise send the microphone.">
      <Switch checked={keysDataInput(model, rig)} onChange={choose} />
    </Setting>
  );
}

export function PttSettings() {
  const [, , bindRadio] = useSettings("radio");
  const [ptt, , bind] = useSettings("radio", "ptt");
  const otherLine = { rts: "DTR", dtr: "RTS", vox: null, cat: null }[ptt.method];
  const { problem, pttProblem } = useLive("radio", "rig");
  return (
    <SettingGroup title="PTT">
      <Setting
        label="Key the radio by"
        keywords="COM polarity"
        hint="VOX, a CAT command, or a serial port's RTS or DTR line."
      >
        <Segmented label="Key the radio by" {...bind.value("method")} options={METHODS} />
      </Setting>
      {otherLine && (
        <>
          <PortSetting label="PTT port" hint="It may be the CAT port too." {...bind.committed("path")} />
          <Setting label="Polarity" hint="Nearly every interface transmits on high.">
            <Segmented label="Polarity" {...bind.value("inverted")} options={POLARITIES} />
          </Setting>
          <Setting label={`${otherLine} rests`} hint="High, if the interface draws its power from the idle line.">
            <Segmented label={`${otherLine} rests`} {...bind.value("otherLineHigh")} options={RESTS} />
          </Setting>
        </>
      )}
      {ptt.method === "cat" && <KeyedInput />}
      {ptt.method === "cat" && (
        <Setting
          label="Audio in voice modes"
          hint="On, if the radio sends the computer's audio outside its data modes."
        >
          <Switch {...bindRadio.flag("audioInVoiceModes")} />
        </Setting>
      )}
      <Setting label="Lead time" hint="From key to sound, up to 2000 ms for slow relays.">
        <NumberInput places={0} unit="ms" min={0} max={2000} {...bindRadio.committed("leadMs")} />
      </Setting>
      <Setting label="Tail time" hint="From the last sound to unkey.">
        <NumberInput places={0} unit="ms" min={0} max={2000} {...bindRadio.committed("tailMs")} />
      </Setting>
      {pttProblem && !problem && <Callout tone="warn">{pttProblem}</Callout>}
    </SettingGroup>
  );
}
