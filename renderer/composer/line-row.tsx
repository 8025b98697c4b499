import { Type, X } from "lucide-react";
import { type KeyboardEvent, useRef } from "react";
import type { Composition } from "../../core/compose/composition.ts";
import { LONGEST_TEXT } from "../../core/compose/template.ts";
import { isLine } from "../../core/compose/written-line.ts";
import { clamp } from "../../core/dsp/statistics.ts";
import { useSettings } from "../station/api.ts";
import { IconButton, TextInput, useShortcut } from "../ui/index.ts";
import styles from "./composer.module.css";
import { changeDraft, keepLine, useDraft } from "./outgoing.ts";

const NUDGE = 0.05;
const HELP = "↑ and ↓ bring back earlier lines. Alt+↑ and Alt+↓ move it, as does dragging. Macros such as {name} work.";

/** Writes on this one picture, and leaves the template alone. */
export function LineRow({ composition }: { composition: Composition }) {
  const { line } = useDraft();
  const [{ earlierLines }] = useSettings("composing");
  const input = useRef<HTMLInputElement>(null);
  /** What had been typed when the operator began to look through the earlier lines. */
  const unsent = useRef("");
  const placed = composition.layers.find(isLine);

  function recall(step: number) {
    const at = earlierLines.indexOf(line);
    if (at < 0) unsent.current = line;
    const next = clamp(at + step, -1, earlierLines.length - 1);
    changeDraft({ line: earlierLines[next] ?? unsent.current });
  }

  function onKeyDown(event: KeyboardEvent) {
    const down = { ArrowUp: -1, ArrowDown: 1 }[event.key];
    if (!down || event.nativeEvent.isComposing) return;
    event.preventDefault();
    if (!event.altKey) recall(-down);
    else if (placed) changeDraft({ lineY: clamp(placed.y + placed.height / 2 + down * NUDGE, 0, 1) });
  }

  function takeOff() {
    changeDraft({ line: "", lineY: null });
    input.current?.focus();
    return line.trim() && keepLine(line);
  }

  useShortcut("Alt+T", "Write on this picture", () => input.current?.focus());
  return (
    <div className={styles.line}>
      <Type aria-hidden />
      <TextInput
        ref={input}
        aria-label="Write on this picture"
        placeholder={`Write on this picture (Alt+T${earlierLines.length > 0 ? ", ↑ for the last" : ""})`}
        title={HELP}
        maxLength={LONGEST_TEXT}
        value={line}
        onChange={(typed) => changeDraft({ line: typed })}
        onKeyDown={onKeyDown}
      />
      {line && <IconButton small icon={X} label="Take the line off" onClick={takeOff} />}
    </div>
  );
}
