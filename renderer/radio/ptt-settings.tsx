import { RadioTower } from "lucide-react";
import { useState } from "react";
import type { PttConfig } from "../../core/radio/rig-config.ts";
import type { TestResult } from "../../electron/station/radio/status.ts";
import { api, useLive, useSettings } from "../station/api.ts";
import { Button, Callout, NumberInput, type Option, Segmented, Setting, SettingGroup, Switch } from "../ui/index.ts";
import { SerialPortInput } from "./serial-port-input.tsx";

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

/** The answer comes under the button, which may be the last thing in sight. */
const reveal = (answer: HTMLElement | null): void => answer?.scrollIntoView({ block: "nearest" });

function PttTest() {
  const [result, setResult] = useState<TestResult>();
  const { phase } = useLive("radio", "transmission");
  const { problem, pttProblem } = useLive("radio", "rig");
  async function test() {
    setResult(undefined);
    setResult(await api.radio.testPtt());
  }
  return (
    <>
      <Setting label="Test PTT" hint="Transmits for one second. Use a dummy load or a clear frequency.">
        <Button
          aria-label="Test PTT"
          icon={RadioTower}
          aria-disabled={phase !== "idle"}
          onClick={() => phase === "idle" && test()}
        >
          Test
        </Button>
      </Setting>
      {result && (
        <div ref={reveal}>
          <Callout tone={result.passed ? "good" : "danger"}>{result.text}</Callout>
        </div>
      )}
      {!result && pttProblem && !problem && <Callout tone="warn">{pttProblem}</Callout>}
    </>
  );
}

export function PttSettings() {
  const [{ ptt, rig, audioInVoiceModes, leadMs, tailMs }, changeRadio] = useSettings("radio");
  const change = (changes: Partial<PttConfig>) => changeRadio({ ptt: { ...ptt, ...changes } });
  const otherLine = { rts: "DTR", dtr: "RTS", vox: null, cat: null }[ptt.method];
  const choosesInput = ptt.method === "cat" && ["kenwood", "hamlib", "rigctld"].includes(rig.kind);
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
          <Setting label="PTT port" hint="It may be the CAT port too.">
            <SerialPortInput value={ptt.path} onCommit={(path) => change({ path })} />
          </Setting>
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
      {choosesInput && (
        <Setting label="Key the data input" hint="For Kenwoods that would otherwise send the microphone.">
          <Switch checked={rig.dataPtt} onChange={(dataPtt) => changeRadio({ rig: { ...rig, dataPtt } })} />
        </Setting>
      )}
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
      {/* An answer about other wiring would mislead. */}
      <PttTest key={JSON.stringify([ptt, rig])} />
    </SettingGroup>
  );
}
