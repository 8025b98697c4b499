import { pictureSeconds } from "../../core/sstv/mode.ts";
import { MODES } from "../../core/sstv/modes.ts";
import { Select } from "../ui/index.ts";
import styles from "./composer.module.css";

const OPTIONS = MODES.map((mode) => ({
  value: mode.id,
  label: `${mode.name} · ${Math.round(pictureSeconds(mode))} s`,
  group: mode.family,
}));

export function ModeSelect({
  label,
  value,
  onChange,
}: {
  label: string;
  value: string;
  onChange(modeId: string): void;
}) {
  return <Select aria-label={label} className={styles.mode} options={OPTIONS} value={value} onChange={onChange} />;
}
