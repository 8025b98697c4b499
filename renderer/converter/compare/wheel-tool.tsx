import { create } from "zustand";
import { DEFAULT_WHEEL, WHEEL_METHODS, type WheelMethod } from "../../../core/converter/colour/wheel-settings.ts";
import { api } from "../../station/api.ts";
import { Field, NumberInput, Panel, Select, Switch } from "../../ui/index.ts";
import styles from "../converter.module.css";
import { CodingField, optionsFrom, TripleFields } from "../parts/controls.tsx";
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
  const set = useWheel.setState;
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
  return (
    <>
      <Panel
        title="Field-sequential colour"
        className={styles.fixed}
        actions={<FootageButtons tool="wheel" conversions={conversions} />}
      >
        <div className={styles.fields}>
          <Field label="Wheel">
            <Select value={settings.order} options={ORDERS} onChange={(order) => set({ order })} />
          </Field>
          <Field label="Colour phase">
            <Select value={settings.phase} options={PHASES} onChange={(phase) => set({ phase })} />
          </Field>
          <Field label="Flag line">
            <NumberInput
              places={0}
              value={settings.flagLine}
              min={0}
              max={4095}
              disabled={settings.phase !== "flag"}
              onCommit={(line) => set({ flagLine: line })}
            />
          </Field>
          <TripleFields name="gain" value={settings.balance} onChange={(balance) => set({ balance })} />
          <CodingField value={settings.coding} onChange={(coding) => set({ coding })} />
        </div>
        <div className={styles.switches}>
          <Switch
            label="Follow the phase through a dropped field"
            checked={settings.follow}
            onChange={(follow) => set({ follow })}
          />
          {!footage && (
            <Switch
              label="Drop a field from the test scene"
              checked={dropField}
              onChange={(on) => set({ dropField: on })}
            />
          )}
        </div>
      </Panel>
      <SideBySide contenders={contenders} inputs={[footage, settings, dropField]} />
    </>
  );
}
