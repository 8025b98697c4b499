import type { Standing } from "../../core/logbook/awards.ts";
import { classes } from "../ui/index.ts";
import styles from "./awards.module.css";
import { standingClass } from "./behind.ts";

/** A speck, a ring, a half disc or a whole one, so that colour is never the only sign. */
export function StandingMark({ standing }: { standing: Standing }) {
  return <span aria-hidden className={classes(styles.mark, standingClass(standing))} />;
}
