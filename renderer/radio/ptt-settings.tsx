import type { PttConfig } from "../../core/radio/rig-config.ts";
import { keysDataInput, rigModelById } from "../../core/radio/rig-models.ts";
import { useLive, useSettings } from "../station/api.ts";
import { Callout, NumberInput, type Option, Segmented, Setting, SettingGroup, Switch } from "../ui/index.ts";
import { PortSetting } from "./port-setting.tsx";

const METHODS: Option<PttConfig["method"]>[] = [
  { value: "vox", label: "VOX" },
  { value: "cat", label: "CAT" },
  { value: "rts", label: "RTS" },
  { value: "dtr", label: "DTR" },
];
const POLARITIES = [
  { value: false, label: "High transmits" },
  { value: true, label: "Low transmits" },
];
const RESTS = [
  { value: false, label: "Low" },
  { value: true, label: "High" },
];

/** Only a Kenwood's PTT command says which input to send. */
function KeyedInput() {
  const [{ rig }, changeRadio] = useSettings("radio");
  const { identity } = useLive("radio", "rig");
  const model = rigModelById(identity?.modelId ?? rig.model);
  const mayBeKenwood = model ? model.protocol === "kenwood" && model.keying !== "TX" : true;
  if (!mayBeKenwood || !["kenwood", "hamlib", "rigctld"].includes(rig.kind)) return null;
  const choose = (data: boolean) => changeRadio({ rig: { ...rig, dataPtt: data, micPtt: !data && model !== null } });
  return (
    <Setting label="Key the data input" hint="For Kenwoods that would otherwise send the microphone.">
      <Switch checked={keysDataInput(model, rig)} onChange={choose} />
    </Setting>
  );
}

export function PttSettings() {
  const [{ ptt, audioInVoiceModes, leadMs, tailMs }, changeRadio] = useSettings("radio");
  const change = (changes: Partial<PttConfig>) => changeRadio({ ptt: { ...ptt, ...changes } });
  const otherLine = { rts: "DTR", dtr: "RTS", vox: null, cat: null }[ptt.method];
  const { problem, pttProblem } = useLive("radio", "rig");
  return (
    <SettingGroup title="PTT">
      <Setting
        label="Key the radio by"
        keywords="COM polarity"
        hint="VOX, a CAT command, or a serial port's RTS or DTR line."
      >
        <Segmented
          label="Key the radio by"
          value={ptt.method}
          options={METHODS}
          onChange={(method) => change({ method })}
        />
      </Setting>
      {otherLine && (
        <>
          <PortSetting
            label="PTT port"
            hint="It may be the CAT port too."
            value={ptt.path}
            onCommit={(path) => change({ path })}
          />
          <Setting label="Polarity" hint="Nearly every interface transmits on high.">
            <Segmented
              label="Polarity"
              value={ptt.inverted}
              options={POLARITIES}
              onChange={(inverted) => change({ inverted })}
            />
          </Setting>
          <Setting label={`${otherLine} rests`} hint="High, if the interface draws its power from the idle line.">
            <Segmented
              label={`${otherLine} rests`}
              value={ptt.otherLineHigh}
              options={RESTS}
              onChange={(otherLineHigh) => change({ otherLineHigh })}
            />
          </Setting>
        </>
      )}
      {ptt.method === "cat" && <KeyedInput />}
      {ptt.method === "cat" && (
        <Setting
          label="Audio in voice modes"
          hint="On, if the radio sends the computer's audio outside its data modes."
        >
          <Switch checked={audioInVoiceModes} onChange={(audioInVoiceModes) => changeRadio({ audioInVoiceModes })} />
        </Setting>
      )}
      <Setting label="Lead time" hint="From key to sound, up to 2000 ms for slow relays.">
        <NumberInput
          places={0}
          unit="ms"
          min={0}
          max={2000}
          value={leadMs}
          onCommit={(ms) => changeRadio({ leadMs: ms })}
        />
      </Setting>
      <Setting label="Tail time" hint="From the last sound to unkey.">
        <NumberInput
          places={0}
          unit="ms"
          min={0}
          max={2000}
          value={tailMs}
          onCommit={(ms) => changeRadio({ tailMs: ms })}
        />
      </Setting>
      {pttProblem && !problem && <Callout tone="warn">{pttProblem}</Callout>}
    </SettingGroup>
  );
}
