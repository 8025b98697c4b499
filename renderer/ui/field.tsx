import {
  type AriaAttributes,
  createContext,
  type ReactNode,
  use,
  useEffect,
  useEffectEvent,
  useId,
  useState,
} from "react";
import { classes } from "./classes.ts";
import styles from "./field.module.css";
import { toast } from "./toasts.ts";

interface FieldLink {
  id?: string;
  noteId?: string;
  invalid?: boolean;
  /** Shows a refused value's message under the control. */
  showError?(message: string | undefined): void;
}

export const FieldContext = createContext<FieldLink>({});

/** The attributes that tie a control to its field. A control with an `aria-label` of its own is left untied. */
export function useFieldAttributes(props: AriaAttributes) {
  const { id, noteId, invalid } = use(FieldContext);
  return props["aria-label"] ? {} : { id, "aria-describedby": noteId, "aria-invalid": invalid || undefined };
}

export interface FieldProps {
  label: string;
  hint?: ReactNode;
  error?: string;
  /** `row` puts the label on the left and the control on the right. */
  layout?: "stacked" | "row";
  className?: string;
  children: ReactNode;
}

/** A label for the kit control inside it. Give any second control an `aria-label`. */
export function Field({ label, hint, error, layout = "stacked", className, children }: FieldProps) {
  const id = useId();
  const [refusal, showError] = useState<string>();
  const problem = error ?? refusal;
  // A setting is saved on leaving it, often by the click that takes its refusal off the screen.
  const onLeave = useEffectEvent(() => {
    if (refusal && layout === "row") toast(`${label} was not changed. ${refusal}`, { level: "warning" });
  });
  useEffect(() => () => onLeave(), []);
  const noteId = problem || hint ? `${id}-note` : undefined;
  return (
    <div className={classes(styles[layout], className)}>
      <label className={styles.label} htmlFor={id}>
        {label}
      </label>
      <div className={styles.control}>
        <FieldContext value={{ id, noteId, invalid: Boolean(problem), showError }}>{children}</FieldContext>
      </div>
      {noteId && (
        <div
          id={noteId}
          className={classes(styles.note, problem && styles.problem)}
          role={problem ? "alert" : undefined}
        >
          {problem ?? hint}
        </div>
      )}
    </div>
  );
}
