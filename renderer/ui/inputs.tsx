import { type ComponentProps, type KeyboardEvent, use, useEffect, useRef, useState } from "react";
import { InputError } from "../../core/input-error.ts";
import { problemOf } from "../station/faults.ts";
import { classes } from "./classes.ts";
import styles from "./controls.module.css";
import { FieldContext, useFieldAttributes } from "./field.tsx";
import { toastError } from "./toasts.ts";
import { type NumberRules, typedNumber } from "./typed-number.ts";

interface TextProps {
  value: string;
  /** Called at each keystroke. */
  onChange?(value: string): void;
  /** Called on Enter or on leaving. If it rejects, the text stays and the field shows why. */
  onCommit?(value: string): unknown;
}

type NativeProps<Tag extends "input" | "textarea"> = Omit<ComponentProps<Tag>, keyof TextProps>;

function useDraft({ value, onChange, onCommit }: TextProps) {
  const [draft, setDraft] = useState<string>();
  const [refused, setRefused] = useState(false);
  const { showError } = use(FieldContext);
  const shown = useRef(false);
  useEffect(() => {
    shown.current = true;
    return () => {
      shown.current = false;
    };
  }, []);

  async function commit() {
    if (draft === undefined) return;
    try {
      if (draft !== value) await onCommit?.(draft);
      setDraft((latest) => (latest === draft ? undefined : latest));
      setRefused(false);
      showError?.(undefined);
    } catch (error) {
      setRefused(true);
      if (showError && shown.current) showError(problemOf(error));
      else toastError(error);
    }
  }

  return {
    value: draft ?? value,
    ...(refused && { "aria-invalid": true }),
    onChange({ target }: { target: { value: string } }) {
      if (onCommit) setDraft(target.value);
      onChange?.(target.value);
    },
    commit,
  };
}

/** Call before acting on a dialog or a popover: behind a refused field, its earlier value still stands. */
export function requireAcceptedFields(): void {
  if (document.querySelector("[role=dialog] [aria-invalid]"))
    throw new InputError("Correct the field that is marked first.");
}

export function TextInput({ value, onChange, onCommit, className, ...rest }: TextProps & NativeProps<"input">) {
  const { commit, ...draft } = useDraft({ value, onChange, onCommit });
  const onKeyDown = (event: KeyboardEvent<HTMLInputElement>) => {
    if (event.key === "Enter") void commit();
    rest.onKeyDown?.(event);
  };
  return (
    <input
      autoComplete="off"
      spellCheck={false}
      className={classes(styles.input, className)}
      {...useFieldAttributes(rest)}
      {...rest}
      {...draft}
      onKeyDown={onKeyDown}
      onBlur={(event) => {
        void commit();
        rest.onBlur?.(event);
      }}
    />
  );
}

export function TextArea({ value, onChange, onCommit, className, ...rest }: TextProps & NativeProps<"textarea">) {
  const { commit, ...draft } = useDraft({ value, onChange, onCommit });
  return (
    <textarea
      className={classes(styles.input, className)}
      {...useFieldAttributes(rest)}
      onBlur={commit}
      {...rest}
      {...draft}
    />
  );
}

interface NumberProps extends Omit<NativeProps<"input">, "min" | "max">, NumberRules {
  value: number | null;
  onCommit(value: number): unknown;
  /** If given, the field may be emptied. */
  onClear?(): unknown;
  unit?: string;
}

export function NumberInput({ value, onCommit, onClear, min, max, places, unit, ...rest }: NumberProps) {
  const commit = (text: string) =>
    onClear && !text.trim() ? onClear() : onCommit(typedNumber(text, { min, max, places }));
  return (
    <>
      <TextInput inputMode="decimal" {...rest} value={String(value ?? "")} onCommit={commit} />
      {unit && <span className={styles.unit}>{unit}</span>}
    </>
  );
}
