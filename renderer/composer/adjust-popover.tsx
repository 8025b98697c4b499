import { RotateCw, SlidersHorizontal } from "lucide-react";
import { bindTo } from "../station/bindings.ts";
import { signed } from "../ui/format.ts";
import { Button, Field, IconButton, optionsFrom, Popover, Segmented, Slider, Switch } from "../ui/index.ts";
import styles from "./composer.module.css";
import { adjust, type Draft, UNADJUSTED } from "./outgoing.ts";

const FITS = optionsFrom({ crop: "Crop", fit: "Fit", stretch: "Stretch" });

export function AdjustPopover({ draft: { source, adjustments } }: { draft: Draft }) {
  const bind = bindTo(adjustments, adjust);
  const slider = (label: string, key: "panX" | "panY" | "brightness" | "contrast") => (
    <Field label={label} layout="row" className={styles.adjustment}>
      <Slider min={-1} max={1} step={0.02} {...bind.value(key)} format={(value) => signed(100 * value)} />
    </Field>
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
                <Segmented label="Shape" className="grow" options={FITS} {...bind.value("fit")} />
              )}
              <Switch label="Mirror" {...bind.flag("mirror")} />
              <IconButton
                icon={RotateCw}
                label="Turn a quarter"
                onClick={() => adjust({ quarterTurns: (adjustments.quarterTurns + 1) % 4 })}
              />
            </div>
            <Field label="Zoom" layout="row" className={styles.adjustment}>
              <Slider min={1} max={4} step={0.05} {...bind.value("zoom")} format={(zoom) => `×${zoom.toFixed(2)}`} />
            </Field>
            {slider("Across", "panX")}
            {slider("Down", "panY")}
          </>
        )}
        {slider("Brightness", "brightness")}
        {slider("Contrast", "contrast")}
        <div className={styles.spread}>
          <Switch label="Invert" {...bind.flag("invert")} />
          <Switch label="Grey bar" {...bind.flag("greyBar")} />
          <Button small variant="quiet" onClick={() => adjust(UNADJUSTED)}>
            Reset
          </Button>
        </div>
      </div>
    </Popover>
  );
}
