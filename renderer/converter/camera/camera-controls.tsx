import { BINNINGS } from "../../../core/camera/burst/burst.ts";
import { PATTERNS } from "../../../core/camera/patterns.ts";
import { type Region, snapToBlocks } from "../../../core/camera/subframe.ts";
import { useSettings } from "../../station/api.ts";
import { bindTo } from "../../station/bindings.ts";
import { Field, NumberInput, namedOptions, optionsFrom, Panel, Select, Slider, Switch } from "../../ui/index.ts";
import styles from "../converter.module.css";
import { useCamera } from "../parts/camera.ts";
import { CodingField, Heading } from "../parts/controls.tsx";

const USUAL_SENSOR = { width: 640, height: 480 };
const SIDES = { x: "Left", y: "Top", width: "Width", height: "Height" };
const BINNING_OPTIONS = BINNINGS.map((value) => ({
  value: value as number,
  label: value === 1 ? "None" : `${value}×${value}`,
}));
const RATE_OPTIONS = [1, 5, 10, 15, 30].map((value) => ({ value, label: String(value) }));
const LEVEL_OPTIONS = [0, 32, 16, 8, 4, 3, 2].map((value) => ({ value, label: value ? `${value} levels` : "Off" }));
const DITHER_OPTIONS = optionsFrom({ none: "None", ordered: "Ordered", diffusion: "Diffusion" });
const KEY_OPTIONS = optionsFrom({ off: "Off", bright: "Keep the bright", dark: "Keep the dark" });
const PATTERN_OPTIONS = namedOptions(PATTERNS);

/** Null is the whole sensor. */
function RegionFields({
  label,
  value,
  onChange,
}: {
  label: string;
  value: Region | null;
  onChange(to: Region | null): unknown;
}) {
  const sensor = () => useCamera.getState().sensor ?? USUAL_SENSOR;
  const middle = ({ width, height } = sensor()) => ({
    x: width / 4,
    y: height / 4,
    width: width / 2,
    height: height / 2,
  });
  const set = (region: Region) => onChange(snapToBlocks(region, sensor()));
  return (
    <>
      <Switch label={label} checked={value !== null} onChange={(on) => (on ? set(middle()) : onChange(null))} />
      {value && (
        <div className={`${styles.fields} ${styles.quad}`}>
          {optionsFrom(SIDES).map((side) => (
            <Field key={side.value} label={side.label}>
              <NumberInput
                places={0}
                value={value[side.value]}
                min={0}
                onCommit={(to) => set({ ...value, [side.value]: to })}
              />
            </Field>
          ))}
        </div>
      )}
    </>
  );
}

function Readout() {
  const [capture, , bind] = useSettings("converter", "capture");
  const wantedRate = useCamera((state) => state.wantedRate);
  return (
    <>
      <RegionFields label="Crop to a subframe" {...bind.value("subframe")} />
      {capture.subframe && <Switch label="Follow what moves" {...bind.flag("follow")} />}
      <div className={styles.fields}>
        <Field label="Merge pixels">
          <Select {...bind.value("binning")} options={BINNING_OPTIONS} />
        </Field>
        <CodingField {...bind.value("coding")} />
        <Field label="Frames a second">
          <Select
            value={wantedRate}
            options={RATE_OPTIONS}
            onChange={(rate) => useCamera.setState({ wantedRate: rate })}
          />
        </Field>
        <Field label="Camera number">
          <NumberInput places={0} {...bind.committed("camera")} min={0} max={255} />
        </Field>
      </div>
      <Switch label="Record in colour" {...bind.flag("colour")} />
    </>
  );
}

function Triggers() {
  const [{ timerSeconds, motionShare }, change, bind] = useSettings("converter", "capture");
  return (
    <>
      <div className={styles.fields}>
        <Field label="Frames before">
          <NumberInput places={0} {...bind.committed("framesBefore")} min={0} max={1000} />
        </Field>
        <Field label="Frames after">
          <NumberInput places={0} {...bind.committed("framesAfter")} min={0} max={1000} />
        </Field>
        <Field label="Timer">
          <NumberInput
            places={2}
            value={timerSeconds || null}
            min={0}
            max={86_400}
            unit="s"
            placeholder="Off"
            onCommit={(to) => change({ timerSeconds: to })}
            onClear={() => change({ timerSeconds: 0 })}
          />
        </Field>
        <Field label="Motion over">
          <NumberInput
            value={Number((100 * motionShare).toFixed(2)) || null}
            min={0}
            max={100}
            unit="%"
            placeholder="Off"
            onCommit={(percent) => change({ motionShare: percent / 100 })}
            onClear={() => change({ motionShare: 0 })}
          />
        </Field>
      </div>
      <RegionFields label="Watch one region" {...bind.value("motionRegion")} />
    </>
  );
}

function Look() {
  const [{ look }, change, bindFraming] = useSettings("converter", "framing");
  const bind = bindTo(look, (changes) => change({ look: changes }));
  const { key } = look;
  return (
    <>
      <Switch label="Automatic level" {...bind.flag("autoLevel")} />
      <div className={styles.fields}>
        <Field label="Posterise">
          <Select {...bind.value("posterise")} options={LEVEL_OPTIONS} />
        </Field>
        <Field label="Dither">
          <Select {...bind.value("dither")} options={DITHER_OPTIONS} disabled={!look.posterise} />
        </Field>
        <Field label="Cut out">
          <Select
            value={key?.keep ?? "off"}
            options={KEY_OPTIONS}
            onChange={(keep) =>
              change({ look: { key: keep === "off" ? null : { keep, ...(!key && { level: 128 }) } } })
            }
          />
        </Field>
        <Field label="Lay it over">
          <Select {...bindFraming.value("backgroundId")} options={PATTERN_OPTIONS} disabled={!key} />
        </Field>
      </div>
      {key && (
        <Field label="Cut at level">
          <Slider
            min={0}
            max={255}
            value={key.level}
            format={String}
            onCommit={(level) => change({ look: { key: { level } } })}
          />
        </Field>
      )}
    </>
  );
}

export function CameraControls() {
  return (
    <Panel title="Sensor">
      <Readout />
      <Heading>Bursts</Heading>
      <Triggers />
      <Heading>Effects</Heading>
      <Look />
    </Panel>
  );
}
