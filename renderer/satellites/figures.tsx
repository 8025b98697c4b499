import type { ReactNode } from "react";
import styles from "./satellites.module.css";

/** A row of readings, each under its name. Those without a value are left out. */
export function Figures({ items }: { items: [name: string, value: ReactNode][] }) {
  return (
    <dl className={styles.figures}>
      {items
        .filter(([, value]) => value)
        .map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}
