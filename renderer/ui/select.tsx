import { RadioGroup } from "radix-ui";
import type { ComponentProps } from "react";
import { classes } from "./classes.ts";
import styles from "./controls.module.css";
import { useFieldAttributes } from "./field.tsx";

export interface Option<Value> {
  value: Value;
  label: string;
  /** Options with the same group are listed under one heading. */
  group?: string;
  disabled?: boolean;
}

export const optionsFrom = <Value extends string>(labels: Record<Value, string>): Option<Value>[] =>
  (Object.keys(labels) as Value[]).map((value) => ({ value, label: labels[value] }));

export const eitherOr = (no: string, yes: string): Option<boolean>[] => [
  { value: false, label: no },
  { value: true, label: yes },
];

export const namedOptions = <Id,>(items: readonly { id: Id; name: string }[]): Option<Id>[] =>
  items.map(({ id, name }) => ({ value: id, label: name }));

interface ChoiceProps<Value> {
  value: Value;
  options: readonly Option<Value>[];
  onChange(value: NoInfer<Value>): unknown;
}

type Plain = string | number | boolean | null;

const keyOf = (value: Plain): string => String(value ?? "");

export function Select<Value extends Plain>({
  value,
  options,
  onChange,
  className,
  ...rest
}: ChoiceProps<Value> & Omit<ComponentProps<"select">, "value" | "onChange">) {
  const list = (members: Option<Value>[]) =>
    members.map((option) => (
      <option key={keyOf(option.value)} value={keyOf(option.value)} disabled={option.disabled}>
        {option.label}
      </option>
    ));
  const choose = (key: string) =>
    options.filter((option) => keyOf(option.value) === key).map((option) => onChange(option.value));
  return (
    <select
      className={classes(styles.input, styles.select, className)}
      {...useFieldAttributes(rest)}
      {...rest}
      value={keyOf(value)}
      onChange={({ target }) => choose(target.value)}
    >
      {[...Map.groupBy(options, ({ group }) => group)].map(([group, members]) =>
        group === undefined ? (
          list(members)
        ) : (
          <optgroup key={group} label={group}>
            {list(members)}
          </optgroup>
        ),
      )}
    </select>
  );
}

/** A few choices side by side. */
export function Segmented<Value extends Plain>({
  label,
  value,
  options,
  onChange,
  className,
}: ChoiceProps<Value> & { label: string; className?: string }) {
  return (
    <RadioGroup.Root
      aria-label={label}
      className={classes(styles.segments, className)}
      value={String(options.findIndex((option) => option.value === value))}
      onValueChange={(index) => onChange(options[Number(index)].value)}
    >
      {options.map((option, index) => (
        <RadioGroup.Item
          key={keyOf(option.value)}
          value={String(index)}
          disabled={option.disabled}
          className={styles.segment}
        >
          {option.label}
        </RadioGroup.Item>
      ))}
    </RadioGroup.Root>
  );
}
