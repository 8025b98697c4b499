import { Tabs as Radix } from "radix-ui";
import type { ReactNode } from "react";
import { classes } from "./classes.ts";
import styles from "./surfaces.module.css";

interface TabsProps<Id extends string> {
  label: string;
  value: Id;
  onChange(id: NoInfer<Id>): void;
  tabs: readonly { id: Id; label: string }[];
  /** Shown at the right of the tabs. */
  actions?: ReactNode;
  className?: string;
  /** The chosen tab's content. */
  children: ReactNode;
}

export function Tabs<Id extends string>({ label, value, onChange, tabs, actions, className, children }: TabsProps<Id>) {
  return (
    <Radix.Root className={classes(styles.tabs, className)} value={value} onValueChange={(id) => onChange(id as Id)}>
      <div className={styles.tabBar}>
        <Radix.List aria-label={label} className={styles.tabList}>
          {tabs.map((tab) => (
            <Radix.Trigger key={tab.id} value={tab.id} className={styles.tab}>
              {tab.label}
            </Radix.Trigger>
          ))}
        </Radix.List>
        {actions}
      </div>
      <Radix.Content value={value} className={styles.tabContent}>
        {children}
      </Radix.Content>
    </Radix.Root>
  );
}
