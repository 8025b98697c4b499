import { type ComponentProps, useState } from "react";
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

  async function commit() {
    if (draft === undefined) return;
    try {
      await onCommit?.(draft);
    } finally {
      setDraft((latest) => (latest === draft ? undefined : latest));
    }
  }

  function move(to: number) {
    if (onCommit) setDraft(to);
    onChange?.(to);
  }

  return (
    <>
      <input
        type="range"
        className={styles.slider}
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
