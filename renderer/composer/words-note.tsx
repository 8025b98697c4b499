import type { Composition } from "../../core/compose/composition.ts";
import styles from "./composer.module.css";
import type { Scene } from "./drawing/layers.ts";
import { faultInWords, noteOnWords } from "./scene.ts";

/** Says why the picture's words cannot be sent, or why some are missing from it. */
export function WordsNote({ of, scene }: { of: Pick<Composition, "layers"> & Partial<Composition>; scene: Scene }) {
  const fault = faultInWords(of);
  const text = [fault, noteOnWords(of, scene)].filter(Boolean).join(" ");
  if (!text) return null;
  return (
    <p role="status" className={styles.note} data-fault={fault && ""} title={text}>
      {text}
    </p>
  );
}
