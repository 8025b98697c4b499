/** The parts of a search bar, shared by the log and the archive. */

import { Search, SearchX, X } from "lucide-react";
import { type ReactNode, useRef } from "react";
import { DAY_MS } from "../../core/clock.ts";
import { typedDay } from "../../core/typed-time.ts";
import { stationNow } from "../station/clock.ts";
import { Button } from "./button.tsx";
import { classes } from "./classes.ts";
import { Field } from "./field.tsx";
import styles from "./filters.module.css";
import { utcDate } from "./format.ts";
import { EmptyState } from "./indicators.tsx";
import { TextInput } from "./inputs.tsx";
import { type Option, Select } from "./select.tsx";
import { useShortcut } from "./shortcuts.ts";

/** For the search of the Archive and of the Log. */
export const RECORD_SEARCH = {
  placeholder: "Call, mode, band, country, date or text",
  title: 'Any of these together: a call, pd120, 20m, 14.230, belgium, 24 Dec 2026, last week, words, "exact words"',
};

interface SearchProps {
  label: string;
  placeholder: string;
  title?: string;
  value: string;
  onChange(text: string): void;
}

export function SearchBox({ label, ...rest }: SearchProps) {
  const input = useRef<HTMLInputElement>(null);
  useShortcut("/", label, () => input.current?.select());
  return (
    <div className={styles.search}>
      <Search aria-hidden />
      <TextInput ref={input} type="search" aria-label={label} maxLength={200} {...rest} />
    </div>
  );
}

interface ChoiceProps<Value> {
  label: string;
  value: Value | undefined;
  options: readonly (Option<Value> | (Value & string))[];
  onChange(value: Value | undefined): void;
}

/** A filter's list, with "Any" at its head. */
export function FilterChoice<Value extends string | number | boolean>({
  label,
  value,
  options,
  onChange,
}: ChoiceProps<Value>) {
  const listed = options.map((option) => (typeof option === "string" ? { value: option, label: option } : option));
  if (value !== undefined && !listed.some((option) => option.value === value))
    listed.push({ value, label: String(value) });
  return (
    <Field label={label}>
      <Select<Value | null>
        value={value ?? null}
        options={[{ value: null, label: "Any" }, ...listed]}
        onChange={(chosen) => onChange(chosen ?? undefined)}
      />
    </Field>
  );
}

interface Days {
  fromMs?: number;
  untilMs?: number;
}

/** Two UTC days, both included. */
export function DayRange({ fromMs, untilMs, onChange }: Days & { onChange(days: Days): void }) {
  const day = (ms: number | undefined, laterMs: number, change: (ms: number | undefined) => void) => (
    <TextInput
      placeholder="yyyy-mm-dd"
      value={ms === undefined ? "" : utcDate(ms - laterMs)}
      onCommit={(text) => change(text.trim() ? typedDay(text, stationNow()) + laterMs : undefined)}
    />
  );
  return (
    <>
      <Field label="From">{day(fromMs, 0, (ms) => onChange({ fromMs: ms }))}</Field>
      <Field label="To">{day(untilMs, DAY_MS, (ms) => onChange({ untilMs: ms }))}</Field>
    </>
  );
}

/** A filter that has no control of its own, such as the one that an award's number sets. */
export function FilterChip({ label, onRemove }: { label: string; onRemove(): void }) {
  return (
    <button type="button" className={styles.chip} aria-label={`Remove ${label}`} onClick={onRemove}>
      <span className="truncate">{label}</span>
      <X aria-hidden />
    </button>
  );
}

/** A row of controls over a list. */
export function Toolbar({ className, children }: { className?: string; children: ReactNode }) {
  return <div className={classes(styles.bar, className)}>{children}</div>;
}

/** How many were found. It pushes what follows it to the right. */
export function FoundCount({ children }: { children: ReactNode }) {
  return (
    <span role="status" className={styles.count}>
      {children}
    </span>
  );
}

export function NoMatch({ title, onClear }: { title: string; onClear(): void }) {
  const clear = <Button onClick={onClear}>Clear the search and filters</Button>;
  return <EmptyState icon={SearchX} title={title} actions={clear} />;
}
