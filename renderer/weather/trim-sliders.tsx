import { Button, Field, Slider } from "../ui/index.ts";
import type { Subject } from "./use-subject.ts";
import styles from "./weather.module.css";

export interface Trim {
  name: "phase" | "slantPpm" | "nudgeSeconds" | "yawDeg";
  label: string;
  /** Either way from zero. */
  limit: number;
  step: number;
  format(value: number): string;
}

/** Corrections that are kept with the picture, and a button that takes them back. */
export function TrimSliders({
  title,
  trims,
  subject: { adjustments, adjust },
}: {
  title: string;
  trims: Trim[];
  subject: Subject;
}) {
  const reset = () => adjust(Object.fromEntries(trims.map(({ name }) => [name, 0])));
  return (
    <section className={styles.section}>
      <div className={styles.sectionHead}>
        <h3 className="heading">{title}</h3>
        <Button small variant="quiet" disabled={trims.every(({ name }) => !adjustments[name])} onClick={reset}>
          Reset
        </Button>
      </div>
      {trims.map(({ name, label, limit, step, format }) => (
        <Field key={name} label={label} layout="row" className={styles.sliderField}>
          <Slider
            min={-limit}
            max={limit}
            step={step}
            value={adjustments[name]}
            format={format}
            onCommit={(value) => adjust({ [name]: value })}
          />
        </Field>
      ))}
    </section>
  );
}
