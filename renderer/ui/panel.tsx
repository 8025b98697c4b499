import { type ReactNode, useId } from "react";
import { classes } from "./classes.ts";
import styles from "./surfaces.module.css";

interface PanelProps {
  title: string;
  /** Shown at the right of the title. */
  actions?: ReactNode;
  /** No padding round the content, for a table, a map or a picture. */
  flush?: boolean;
  /** The title is for screen readers only. */
  untitled?: boolean;
  className?: string;
  children: ReactNode;
}

/** The card that workspaces are built from. Its body is a flex column, and scrolls. */
export function Panel({ title, actions, flush, untitled, className, children }: PanelProps) {
  const id = useId();
  return (
    <section aria-labelledby={id} className={classes(styles.panel, className)}>
      <div className={untitled ? "visually-hidden" : styles.panelHead}>
        <h2 id={id} className="heading">
          {title}
        </h2>
        {actions}
      </div>
      <div className={classes(styles.panelBody, flush && styles.flush)}>{children}</div>
    </section>
  );
}
