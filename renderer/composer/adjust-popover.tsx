import { RotateCw, SlidersHorizontal } from "lucide-react";
import type { Adjustments } from "../../core/compose/composition.ts";
import { signed } from "../ui/format.ts";
import { Button, Field, IconButton, Popover, Segmented, Slider, Switch } from "../ui/index.ts";
import styles from "./composer.module.css";
import { adjust, type Draft, UNADJUSTED } from "./outgoing.ts";

const FITS = [
  { value: "crop", label: "Crop" },
  { value: "fit", label: "Fit" },
  { value: "stretch", label: "Stretch" },
] as const;

export function AdjustPopover({ draft: { source, adjustments } }: { draft: Draft }) {
  const slider = (label: string, key: "panX" | "panY" | "brightness" | "contrast") => (
    <Field label={label} layout="row" className={styles.adjustment}>
      <Slider
        min={-1}
        max={1}
        step={0.02}
        value={adjustments[key]}
        format={(value) => signed(100 * value)}
        onChange={(value) => adjust({ [key]: value })}
      />
    </Field>
  );
  const toggle = (label: string, key: keyof Pick<Adjustments, "mirror" | "invert" | "greyBar">) => (
    <Switch label={label} checked={adjustments[key]} onChange={(on) => adjust({ [key]: on })} />
  );
  const trigger = (
    <Button small icon={SlidersHorizontal}>
      Adjust
    </Button>
  );
  return (
    <Popover trigger={trigger} label="Adjust the picture">
      <div className={styles.adjustments}>
        {source.kind !== "keyboard" && (
          <>
            <div className="row">
              {source.kind === "stock" && (
                <Segmented
                  label="Shape"
                  className="grow"
                  options={FITS}
                  value={adjustments.fit}
                  onChange={(fit) => adjust({ fit })}
                />
              )}
              {toggle("Mirror", "mirror")}
              <IconButton
                icon={RotateCw}
                label="Turn a quarter"
                onClick={() => adjust({ quarterTurns: (adjustments.quarterTurns + 1) % 4 })}
              />
            </div>
            <Field label="Zoom" layout="row" className={styles.adjustment}>
              <Slider
                min={1}
                max={4}
                step={0.05}
                value={adjustments.zoom}
                format={(zoom) => `×${zoom.toFixed(2)}`}
                onChange={(zoom) => adjust({ zoom })}
              />
            </Field>
            {slider("Across", "panX")}
            {slider("Down", "panY")}
          </>
        )}
        {slider("Brightness", "brightness")}
        {slider("Contrast", "contrast")}
        <div className={styles.spread}>
          {toggle("Invert", "invert")}
          {toggle("Grey bar", "greyBar")}
          <Button small variant="quiet" onClick={() => adjust(UNADJUSTED)}>
            Reset
          </Button>
        </div>
      </div>
    </Popover>
  );
}
