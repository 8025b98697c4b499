import { create } from "zustand";
import {
  PLANNED_BITS,
  PLANNED_SIDES,
  type Plan,
  plan,
  RECORDERS,
  spokenDuration,
} from "../../../core/camera/planner.ts";
import { counted } from "../../ui/format.ts";
import { classes, Field, NumberInput, namedOptions, Panel, Select } from "../../ui/index.ts";
import shared from "../converter.module.css";
import { Heading } from "../parts/controls.tsx";
import styles from "./bursts.module.css";

const OWN = "own";
const RECORDER_OPTIONS = [...namedOptions(RECORDERS), { value: OWN, label: "Your own figures", disabled: true }];
const MILLIONS = [
  ["pixelsPerSecond", "Sensor", "Mpixel/s"],
  ["bytesPerSecond", "Recorder", "MB/s"],
  ["capacityBytes", "Capacity", "MB"],
] as const;
const OWN_FRAME = [
  ["width", "Width", 65_536],
  ["height", "Height", 65_536],
  ["bits", "Bits", 36],
] as const;

const usePlanner = create(() => ({ recorder: RECORDERS[2], link: 9600, width: 640, height: 480, bits: 12 }));

function Cell({ plan: each }: { plan: Plan }) {
  const rate = each.framesPerSecond.toLocaleString("en", { maximumFractionDigits: 1 });
  return (
    <td>
      <span className={classes("mono", each.limitedBy === "recorder" && styles.limited)}>{rate}/s</span>
      <span className={shared.note}>
        {each.framesStored.toLocaleString("en")} in {spokenDuration(each.recordingSeconds)}
      </span>
      <span className={shared.note}>{spokenDuration(each.linkSecondsPerFrame)} to send one</span>
    </td>
  );
}

export function PlannerTool() {
  const planner = usePlanner();
  const { recorder, link, width, height, bits } = planner;
  const set = usePlanner.setState;
  const sizes = [...PLANNED_SIDES.map((side) => ({ width: side, height: side })), { width, height }];
  const depths = [...new Set([...PLANNED_BITS, bits])].sort((a, b) => b - a);
  const rows = new Map(
    sizes.sort((a, b) => b.width * b.height - a.width * a.height).map((size) => [`${size.width}×${size.height}`, size]),
  );
  return (
    <div className={shared.bench}>
      <Panel title="Resolution against frame rate" flush>
        {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
        <div className={styles.scroller} tabIndex={0}>
          <table className={classes("table", styles.plans)}>
            <thead>
              <tr>
                <th>Pixels</th>
                {depths.map((depth) => (
                  <th key={depth}>{counted(depth, "bit")}</th>
                ))}
              </tr>
            </thead>
            <tbody>
              {[...rows].map(([name, size]) => (
                <tr key={name}>
                  <td className="mono">{name}</td>
                  {depths.map((depth) => (
                    <Cell key={depth} plan={plan(recorder, size, depth, link)} />
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
        <p className={shared.caption}>
          Each cell gives the frames a second, how many frames fill the recorder and how soon, and a frame's time on the
          link. An amber rate is held back by the recorder, so fewer bits would raise it. The others are as fast as the
          sensor goes. A full recorder takes {spokenDuration((8 * recorder.capacityBytes) / link)} to empty over the
          link.
        </p>
      </Panel>
      <Panel title="System">
        <Field label="Start from" hint="The four systems of NASA's high-frame-rate video study.">
          <Select
            value={recorder.id}
            options={RECORDER_OPTIONS}
            onChange={(id) => set({ recorder: RECORDERS.find((each) => each.id === id) })}
          />
        </Field>
        {MILLIONS.map(([field, label, unit]) => (
          <Field key={field} label={label}>
            <NumberInput
              value={Number((recorder[field] / 1e6).toPrecision(9))}
              min={0.000_001}
              unit={unit}
              onCommit={(millions) => set({ recorder: { ...recorder, id: OWN, [field]: millions * 1e6 } })}
            />
          </Field>
        ))}
        <Field label="Link">
          <NumberInput places={0} value={link} min={1} unit="bit/s" onCommit={(to) => set({ link: to })} />
        </Field>
        <Heading>Add a size and a depth</Heading>
        <div className={classes(shared.fields, shared.quad)}>
          {OWN_FRAME.map(([field, label, most]) => (
            <Field key={field} label={label}>
              <NumberInput
                places={0}
                value={planner[field]}
                min={1}
                max={most}
                onCommit={(to) => set({ [field]: to })}
              />
            </Field>
          ))}
        </div>
      </Panel>
    </div>
  );
}
