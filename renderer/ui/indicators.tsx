import { CircleAlert, CircleCheck, Info, type LucideIcon, TriangleAlert } from "lucide-react";
import type { ComponentProps, ReactNode } from "react";
import { classes } from "./classes.ts";
import styles from "./indicators.module.css";

export type Tone = "neutral" | "accent" | "live" | "good" | "warn" | "danger";

const TONE_ICONS: Partial<Record<Tone, LucideIcon>> = { good: CircleCheck, warn: TriangleAlert, danger: CircleAlert };

export function Badge({ tone = "neutral", className, ...rest }: { tone?: Tone } & ComponentProps<"span">) {
  return <span className={classes(styles.badge, styles[tone], className)} {...rest} />;
}

/** A panel lamp. Put words beside it: colour alone says nothing to some operators. */
export function Lamp({ tone }: { tone: Tone }) {
  return <span aria-hidden className={classes(styles.lamp, styles[tone])} />;
}

/** A message that stays in the page. */
export function Callout({
  tone = "neutral",
  action,
  children,
}: {
  tone?: Tone;
  action?: ReactNode;
  children: ReactNode;
}) {
  const Icon = TONE_ICONS[tone] ?? Info;
  return (
    <div role={tone === "danger" ? "alert" : "status"} className={classes(styles.callout, styles[tone])}>
      <Icon aria-hidden />
      <div className="grow">{children}</div>
      {action}
    </div>
  );
}

/** `value` is from 0 to 1, or null while unknown. */
export function Progress({ label, value, tone = "accent" }: { label: string; value: number | null; tone?: Tone }) {
  const percent = value === null ? undefined : Math.round(100 * value);
  return (
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={percent}
      className={classes(styles.progress, styles[tone])}
    >
      <div className={value === null ? styles.unknown : undefined} style={{ width: `${percent ?? 30}%` }} />
    </div>
  );
}

interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  /** What to do next. */
  children?: ReactNode;
  actions?: ReactNode;
}

export function EmptyState({ icon: Icon, title, children, actions }: EmptyStateProps) {
  return (
    <div className={styles.empty}>
      <Icon aria-hidden />
      <strong>{title}</strong>
      {children && <p>{children}</p>}
      {actions && <div className={styles.emptyActions}>{actions}</div>}
    </div>
  );
}

/** Names and values, in two columns unless `className` lays them out. Rows without a value are left out. */
export function Facts({
  rows,
  className = styles.facts,
}: {
  rows: [name: string, value: ReactNode][];
  className?: string;
}) {
  return (
    <dl className={className}>
      {rows
        .filter(([, value]) => value === 0 || value)
        .map(([name, value]) => (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ))}
    </dl>
  );
}
