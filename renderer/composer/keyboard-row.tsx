import type { Ref } from "react";
import type { Source } from "../../core/compose/composition.ts";
import { LONGEST_TEXT } from "../../core/compose/template.ts";
import { optionsFrom, Segmented, TextArea } from "../ui/index.ts";
import styles from "./composer.module.css";
import { changeDraft } from "./outgoing.ts";

const LAYOUTS = optionsFrom({ "7x5": "7×5", "3x2": "3×2" });

export function KeyboardRow({
  source,
  ref,
}: {
  source: Extract<Source, { kind: "keyboard" }>;
  ref: Ref<HTMLTextAreaElement>;
}) {
  return (
    <div className="row">
      <TextArea
        ref={ref}
        aria-label="Keyboard text"
        placeholder="Type your message"
        className={styles.typing}
        rows={2}
        maxLength={LONGEST_TEXT}
        spellCheck={false}
        value={source.text}
        onChange={(text) => changeDraft({ source: { ...source, text } })}
      />
      <Segmented
        label="Letters in a frame"
        options={LAYOUTS}
        value={source.layout}
        onChange={(layout) => changeDraft({ source: { ...source, layout } })}
      />
    </div>
  );
}
