import { type ComponentProps, type CSSProperties, useState } from "react";
import styles from "./controls.module.css";
import { useFieldAttributes } from "./field.tsx";

interface SliderProps extends Omit<ComponentProps<"input">, "value" | "onChange"> {
  value: number;
  /** Called as it moves. */
  onChange?(value: number): unknown;
  /** Called when it is let go: use this for a setting. */
  onCommit?(value: number): unknown;
  /** Shows the value beside the slider. */
  format?(value: number): string;
}

export function Slider({ value, onChange, onCommit, format, ...rest }: SliderProps) {
  const [draft, setDraft] = useState<number>();
  const shown = draft ?? value;
  const [min, max] = [Number(rest.min ?? 0), Number(rest.max ?? 100)];
  // A slider that goes both ways is filled from its middle.
  const [from, to] = [min === -max ? 0 : min, shown]
    .sort((a, b) => a - b)
    .map((end) => `${(100 * (end - min)) / (max - min || 1)}%`);

  async function commit() {
    if (draft === undefined) return;
    try {
      await onCommit?.(draft);
    } finally {
      setDraft((latest) => (latest === draft ? undefined : latest));
    }
  }

  function move(place: number) {
    if (onCommit) setDraft(place);
    onChange?.(place);
  }

  return (
    <>
      <input
        type="range"
        className={styles.slider}
        style={{ "--from": from, "--to": to } as CSSProperties}
        aria-valuetext={format?.(shown)}
        {...useFieldAttributes(rest)}
        {...rest}
        value={shown}
        onChange={({ target }) => move(target.valueAsNumber)}
        onPointerUp={commit}
        onKeyUp={commit}
        onBlur={commit}
      />
      {format && <span className={styles.reading}>{format(shown)}</span>}
    </>
  );
}
