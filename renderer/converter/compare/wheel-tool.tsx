import { create } from "zustand";
import { DEFAULT_WHEEL, WHEEL_METHODS, type WheelMethod } from "../../../core/converter/colour/wheel-settings.ts";
import { api } from "../../station/api.ts";
import { bindTo } from "../../station/bindings.ts";
import { Field, NumberInput, optionsFrom, Panel, Select, Switch } from "../../ui/index.ts";
import styles from "../converter.module.css";
import { CodingField, TripleFields, useMoreControls } from "../parts/controls.tsx";
import { FootageButtons, useFootage } from "./footage.tsx";
import { SideBySide } from "./side-by-side.tsx";

const TITLES: Record<WheelMethod, string> = {
  "two-field": "Two-field delay",
  "four-field": "Four-field delay",
  motion: "Motion compensated",
};
const CAPTIONS: Record<WheelMethod, string> = {
  "two-field":
    "The other two colours come from the last two fields, as in NASA's converter. Movement leaves coloured fringes.",
  "four-field":
    "They come from fields with the same lines. A still picture is sharper, and the fringes are twice as wide.",
  motion: "Each colour is moved to where it was at that instant, which takes the fringes away.",
};
const ORDERS = optionsFrom({ rgb: "Red, green, blue", rbg: "Red, blue, green" });
const PHASES = optionsFrom({ flag: "From the flag", red: "Red first", green: "Green first", blue: "Blue first" });

const useWheel = create(() => ({ ...DEFAULT_WHEEL, dropField: false }));

export function WheelTool() {
  const { dropField, ...settings } = useWheel();
  const footage = useFootage(({ wheel }) => wheel);
  const conversions = WHEEL_METHODS.flatMap((method) =>
    (["y4m", "mp4"] as const).map((container) => ({
      label: `${TITLES[method]}, to ${container.toUpperCase()}`,
      run: (uploadId: string) => api.converter.convertWheel({ uploadId, container, settings: { ...settings, method } }),
    })),
  );
  const contenders = WHEEL_METHODS.map((method) => ({
    title: TITLES[method],
    caption: CAPTIONS[method],
    load: () =>
      api.converter.wheelClip({ footage: footage?.uploadId ?? null, settings: { ...settings, method }, dropField }),
  }));
  const [whole, moreButton] = useMoreControls("wheel");
  const bind = bindTo({ ...settings, dropField }, useWheel.setState);
  return (
    <>
      <Panel
        title="Field-sequential colour"
        className={styles.fixed}
        actions={
          <>
            <FootageButtons tool="wheel" conversions={conversions} />
            {moreButton}
          </>
        }
        flush={!whole}
      >
        {whole && (
          <>
            <div className={styles.fields}>
              <Field label="Wheel">
                <Select {...bind.value("order")} options={ORDERS} />
              </Field>
              <Field label="Colour phase">
                <Select {...bind.value("phase")} options={PHASES} />
              </Field>
              <Field label="Flag line">
                <NumberInput
                  places={0}
                  {...bind.committed("flagLine")}
                  min={0}
                  max={4095}
                  disabled={settings.phase !== "flag"}
                />
              </Field>
              <TripleFields name="gain" {...bind.value("balance")} />
              <CodingField {...bind.value("coding")} />
            </div>
            <div className={styles.switches}>
              <Switch label="Follow the phase through a dropped field" {...bind.flag("follow")} />
              {!footage && <Switch label="Drop a field from the test scene" {...bind.flag("dropField")} />}
            </div>
          </>
        )}
      </Panel>
      <SideBySide contenders={contenders} inputs={[footage, settings, dropField]} />
    </>
  );
}
