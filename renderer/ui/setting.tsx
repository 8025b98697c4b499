import { createContext, type ReactNode, use } from "react";
import { Field, type FieldProps } from "./field.tsx";
import styles from "./setting.module.css";

/** The words searched for that no enclosing title has matched yet. */
export const SettingsSearch = createContext<string[]>([]);

export const wordsMissingFrom = (text: string, words: string[]): string[] =>
  words.filter((word) => !text.toLowerCase().includes(word));

interface SettingProps extends Omit<FieldProps, "layout" | "className"> {
  /** More words that find it, such as those of the rows that it brings out. */
  keywords?: string;
}

/** One row of a settings page. Search finds it by its label, its hint and its keywords. */
export function Setting({ keywords = "", ...props }: SettingProps) {
  const text = `${props.label} ${typeof props.hint === "string" ? props.hint : ""} ${keywords}`;
  if (wordsMissingFrom(text, use(SettingsSearch)).length > 0) return null;
  return (
    <div data-setting className={styles.setting}>
      <Field layout="row" {...props} />
    </div>
  );
}

/** A titled card of `Setting` rows. Anything else put in it is padded to match. */
export function SettingGroup({ title, children }: { title: string; children: ReactNode }) {
  const missing = wordsMissingFrom(title, use(SettingsSearch));
  return (
    <section
      className={styles.group}
      data-searching={missing.length > 0 || undefined}
      data-found={missing.length === 0 || undefined}
    >
      <h3 className="heading">{title}</h3>
      <div className={styles.card}>
        <SettingsSearch value={missing}>{children}</SettingsSearch>
      </div>
    </section>
  );
}
