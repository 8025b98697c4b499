import type { ComponentProps } from "react";
import { InputError } from "../../core/input-error.ts";
import { formatMegahertz, HIGHEST_HZ, parseFrequency } from "../../core/radio/frequency.ts";
import styles from "./controls.module.css";
import { megahertz } from "./format.ts";
import { TextInput } from "./inputs.tsx";

interface FrequencyProps extends Pick<ComponentProps<"input">, "aria-label" | "placeholder"> {
  hz: number | null;
  onCommit(hz: number): unknown;
  /** If given, the field may be emptied. */
  onClear?(): unknown;
  lowestHz?: number;
  highestHz?: number;
}

/** Above this a bare number is kilohertz on 10 m or 2 m sooner than it is megahertz. */
const MOST_BARE_MEGAHERTZ = 26_000;

/** Shows megahertz, and reads a frequency as every other field does. */
export function FrequencyInput({
  hz,
  onCommit,
  onClear,
  lowestHz = 0,
  highestHz = HIGHEST_HZ,
  ...rest
}: FrequencyProps) {
  function commit(text: string): unknown {
    if (onClear && !text.trim()) return onClear();
    // A field that shows 47088.000 must read it back.
    const megahertzBelow = Math.max(MOST_BARE_MEGAHERTZ, (1.5 * (hz ?? 0)) / 1e6);
    const typedHz = parseFrequency(text, Math.min(megahertzBelow, highestHz / 1e6 + 1));
    if (typedHz < lowestHz) throw new InputError(`Enter ${megahertz(lowestHz)} or more.`);
    if (typedHz > highestHz) throw new InputError(`Enter ${megahertz(highestHz)} or less.`);
    return onCommit(typedHz);
  }
  return (
    <>
      <TextInput inputMode="decimal" {...rest} value={hz === null ? "" : formatMegahertz(hz)} onCommit={commit} />
      <span className={styles.unit}>MHz</span>
    </>
  );
}
