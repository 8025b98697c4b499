import type { ComponentProps } from "react";
import styles from "./controls.module.css";
import { useFieldAttributes } from "./field.tsx";

interface SwitchProps extends Omit<ComponentProps<"button">, "onChange"> {
  checked: boolean;
  onChange(checked: boolean): unknown;
  /** Shown beside the switch, when it is not inside a `Field` or a `Setting`. */
  label?: string;
}

export function Switch({ checked, onChange, label, ...rest }: SwitchProps) {
  const tie = useFieldAttributes({ "aria-label": label ?? rest["aria-label"] });
  const button = (
    <button
      type="button"
      role="switch"
      aria-checked={checked}
      className={styles.switch}
      onClick={() => onChange(!checked)}
      {...tie}
      {...rest}
    />
  );
  if (!label) return button;
  return (
    // biome-ignore lint/a11y/noLabelWithoutControl: the control is `button`, above
    <label className={styles.switchRow}>
      {button}
      {label}
    </label>
  );
}
