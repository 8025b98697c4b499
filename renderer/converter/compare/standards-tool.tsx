import { AudioLines } from "lucide-react";
import { create } from "zustand";
import { METHODS, type Method } from "../../../core/converter/standards/methods.ts";
import { isRecordingName } from "../../../core/converter/video/file-kinds.ts";
import { findMode, MODES } from "../../../core/sstv/modes.ts";
import { api } from "../../station/api.ts";
import { bindTo } from "../../station/bindings.ts";
import { classes, EmptyState, eitherOr, Field, NumberInput, optionsFrom, Panel, Select } from "../../ui/index.ts";
import styles from "../converter.module.css";
import { FootageButtons, useFootage } from "./footage.tsx";
import { SideBySide } from "./side-by-side.tsx";

const USUAL_RATES: Record<string, number> = { 625: 50, 525: 60 };
const TARGETS = [
  { value: "525", label: "525 lines", group: "Fast scan" },
  { value: "625", label: "625 lines", group: "Fast scan" },
  ...MODES.map(({ id, name }) => ({ value: id, label: name, group: "Slow scan" })),
];
const RASTERS = eitherOr("Fit 480 lines to 576", "True raster, 21 lines to 25");
const TITLES: Record<Method, string> = { cadence: "Cadence", blend: "Blend", motion: "Motion" };
const CAPTIONS: Record<Method, string> = {
  cadence: "One field in six is dropped or repeated, as in the BBC's field-store converter. Sharp, but movement jerks.",
  blend: "The two nearest fields are mixed. Movement is even, but whatever moves is seen twice.",
  motion: "Everything is moved to where it was at that instant. Sharp and even, at more cost.",
};

const useStandards = create(() => ({ target: "525", fieldRate: 60, trueRaster: false, method: "motion" as Method }));

export function StandardsTool() {
  const { target, fieldRate, trueRaster, method } = useStandards();
  const set = useStandards.setState;
  const footage = useFootage(({ standards }) => standards);
  const slowMode = findMode(target);
  const fromSlow = footage !== undefined && isRecordingName(footage.name);
  const to = slowMode ? target : `${target}/${fieldRate}`;
  const saveAs = (label: string, container: "y4m" | "mp4") => ({
    label,
    run: (uploadId: string) => api.converter.convert({ uploadId, container, to, method, trueRaster }),
  });
  const conversions = slowMode
    ? [saveAs("To WAV", "y4m")]
    : [saveAs("To Y4M", "y4m"), saveAs("To MP4, with ffmpeg", "mp4")];
  const contenders = METHODS.map((each) => ({
    title: TITLES[each],
    caption: CAPTIONS[each],
    load: () => api.converter.standardsClip({ footage: footage?.uploadId ?? null, to, method: each, trueRaster }),
  }));
  const oneWay = Boolean(slowMode) || fromSlow;
  const bind = bindTo({ trueRaster, method }, set);
  return (
    <>
      <Panel
        title="Standards conversion"
        className={styles.fixed}
        actions={<FootageButtons tool="standards" conversions={conversions} />}
      >
        <div className={classes(styles.fields, styles.wide)}>
          <Field label="Convert to">
            <Select
              value={target}
              options={TARGETS}
              onChange={(id) => set({ target: id, fieldRate: USUAL_RATES[id] ?? fieldRate })}
            />
          </Field>
          <Field label="Fields a second, such as 59.94">
            <NumberInput
              value={fieldRate}
              min={10}
              max={120}
              disabled={Boolean(slowMode)}
              onCommit={(hz) => set({ fieldRate: Number(hz.toFixed(3)) })}
            />
          </Field>
          <Field label="Lines">
            <Select {...bind.value("trueRaster")} options={RASTERS} disabled={oneWay} />
          </Field>
          <Field label="Method for the whole file">
            <Select {...bind.value("method")} options={optionsFrom(TITLES)} disabled={oneWay} />
          </Field>
        </div>
      </Panel>
      {oneWay ? (
        <Panel title="Conversion" untitled className="grow">
          <EmptyState icon={AudioLines} title={fromSlow ? "From slow scan" : `To ${slowMode?.name}`}>
            {fromSlow
              ? "Each picture in the recording will wipe over the last, as on a scan converter. Choose 525 or 625 lines, then convert the file."
              : "A frame will be grabbed from the video each time the last has been sent. Open a video, then convert the file."}
          </EmptyState>
        </Panel>
      ) : (
        <SideBySide contenders={contenders} inputs={[footage, to, trueRaster]} />
      )}
    </>
  );
}
