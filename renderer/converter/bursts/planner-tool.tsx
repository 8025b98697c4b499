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
import { showMoreControls, useMoreControls } from "../parts/controls.tsx";
import styles from "./bursts.module.css";

const OWN = "own";
/** 1280×720 at 30 frames a second, over USB 2 into a gigabyte of memory. */
const USB_CAMERA = {
  id: "usb",
  name: "A USB camera",
  pixelsPerSecond: 27.648e6,
  bytesPerSecond: 24e6,
  capacityBytes: 1e9,
};
const SYSTEMS = [USB_CAMERA, ...RECORDERS];
const SYSTEM_OPTIONS = [
  ...namedOptions([USB_CAMERA]),
  ...namedOptions(RECORDERS).map((option) => ({ ...option, group: "NASA's high-speed video study" })),
  { value: OWN, label: "Your own figures", disabled: true },
];
const MILLIONS = [
  ["pixelsPerSecond", "The sensor reads", "Mpixel/s"],
  ["bytesPerSecond", "The recorder writes", "MB/s"],
  ["capacityBytes", "The recorder holds", "MB"],
] as const;
const OWN_FRAME = [
  ["width", "Width", 65_536],
  ["height", "Height", 65_536],
  ["bits", "Bits a pixel", 36],
] as const;

const usePlanner = create(() => ({ recorder: USB_CAMERA, link: 9600, width: 640, height: 480, bits: 16 }));

export function planSample(): void {
  usePlanner.setState({ recorder: RECORDERS[2], width: 512, height: 512, bits: 8 });
  showMoreControls("planner", true);
}

const USUAL_SIZES = [
  { width: 1920, height: 1080 },
  { width: 1280, height: 720 },
  { width: 640, height: 480 },
  { width: 320, height: 240 },
];

const rateOf = ({ framesPerSecond }: Plan) => framesPerSecond.toLocaleString("en", { maximumFractionDigits: 1 });

function OtherSizes({ plans }: { plans: Plan[] }) {
  return (
    <table className={classes("table", styles.sizes)}>
      <thead>
        <tr>
          <th>At other sizes</th>
          <th>Frames a second</th>
          <th>Fills the recorder in</th>
          <th>Sends one frame in</th>
        </tr>
      </thead>
      <tbody>
        {plans.map((each) => (
          <tr key={each.width}>
            <td className="mono">{`${each.width}×${each.height}`}</td>
            <td>{rateOf(each)}</td>
            <td>{spokenDuration(each.recordingSeconds)}</td>
            <td>{spokenDuration(each.linkSecondsPerFrame)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}

function Answer({ plan: each }: { plan: Plan }) {
  const limit =
    each.limitedBy === "recorder"
      ? "The recorder sets that, so fewer bits would raise it."
      : "That is as fast as the sensor goes.";
  const answers = [
    [`${rateOf(each)} frames a second`, `at most, at ${each.width}×${each.height}. ${limit}`],
    [spokenDuration(each.recordingSeconds), `fills the recorder, with ${counted(each.framesStored, "frame")}.`],
    [
      spokenDuration(each.linkSecondsPerFrame),
      `sends one frame over the link, and ${spokenDuration(each.linkSeconds)} all of them.`,
    ],
  ];
  return (
    <div className={styles.answers}>
      {answers.map(([figure, words]) => (
        <p key={words}>
          <strong>{figure}</strong> {words}
        </p>
      ))}
    </div>
  );
}

function Cell({ plan: each }: { plan: Plan }) {
  return (
    <td>
      <span className={classes("mono", each.limitedBy === "recorder" && styles.limited)}>{rateOf(each)}/s</span>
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
  const [whole, moreButton] = useMoreControls("planner");
  return (
    <div className={shared.bench}>
      <Panel title="Resolution against frame rate" actions={moreButton} flush>
        <Answer plan={plan(recorder, planner, bits, link)} />
        {!whole && <OtherSizes plans={USUAL_SIZES.map((size) => plan(recorder, size, bits, link))} />}
        {whole && (
          <>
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
              Each cell gives the frames a second, how many frames fill the recorder and how soon, and a frame's time on
              the link. An amber rate is held back by the recorder, so fewer bits would raise it. The others are as fast
              as the sensor goes. A full recorder takes {spokenDuration((8 * recorder.capacityBytes) / link)} to empty
              over the link.
            </p>
          </>
        )}
      </Panel>
      <Panel title="Camera and link">
        <Field label="Start from">
          <Select
            value={recorder.id}
            options={SYSTEM_OPTIONS}
            onChange={(id) => set({ recorder: SYSTEMS.find((each) => each.id === id) })}
          />
        </Field>
        <Field label="The link carries">
          <NumberInput places={0} value={link} min={1} unit="bit/s" onCommit={(to) => set({ link: to })} />
        </Field>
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
        {whole &&
          MILLIONS.map(([field, label, unit]) => (
            <Field key={field} label={label}>
              <NumberInput
                value={Number((recorder[field] / 1e6).toPrecision(9))}
                min={0.000_001}
                unit={unit}
                onCommit={(millions) => set({ recorder: { ...recorder, id: OWN, [field]: millions * 1e6 } })}
              />
            </Field>
          ))}
      </Panel>
    </div>
  );
}
