import { Check, Eye, LoaderCircle, type LucideIcon, Minus, TriangleAlert, X } from "lucide-react";
import type { ReactNode } from "react";
import type { LinkResult } from "../../../core/radio/links.ts";
import styles from "./check.module.css";

type State = LinkResult["state"] | "waiting" | "checking" | "asking";

const MARKS: Partial<Record<State, [icon: LucideIcon, words: string]>> = {
  good: [Check, "Good"],
  unused: [Minus, "Not used"],
  unsure: [Eye, "See for yourself"],
  adjust: [TriangleAlert, "Needs adjusting"],
  failed: [X, "Failed"],
  checking: [LoaderCircle, "Checking"],
};

/** The buttons may lie below the fold of a settings page. */
const reveal = (actions: HTMLElement | null): void => actions?.scrollIntoView({ block: "nearest" });

export function LinkRow({
  name,
  state,
  words,
  actions,
}: {
  name: string;
  state: State;
  words: string;
  actions?: ReactNode;
}) {
  const [Icon, label] = MARKS[state] ?? [];
  return (
    <li className={styles.link} data-state={state}>
      <span className={styles.mark}>{Icon && <Icon role="img" aria-label={label} />}</span>
      <strong>{name}</strong>
      <div>
        <p>{words}</p>
        {actions && (
          <div ref={reveal} className={styles.actions}>
            {actions}
          </div>
        )}
      </div>
    </li>
  );
}
