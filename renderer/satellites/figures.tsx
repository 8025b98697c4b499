import type { ReactNode } from "react";
import { Facts } from "../ui/index.ts";
import styles from "./satellites.module.css";

/** A row of readings, each under its name. Those without a value are left out. */
export const Figures = ({ items }: { items: [name: string, value: ReactNode][] }) => (
  <Facts rows={items} className={styles.figures} />
);
