import { goTo, useShortcut } from "../ui/index.ts";
import { addressOf, type WorkspaceId } from "../ui/navigation.ts";
import styles from "./shell.module.css";
import { ShortcutSheet } from "./shortcut-sheet.tsx";
import { WORKSPACES, type Workspace } from "./workspaces.ts";

function RailLink({ workspace, keys, current }: { workspace: Workspace; keys: string; current: boolean }) {
  const { id, label, icon: Icon } = workspace;
  useShortcut(keys, `Go to ${label}`, () => goTo(id));
  return (
    <a href={addressOf(id)} className={styles.railLink} aria-current={current ? "page" : undefined} title={keys}>
      <Icon aria-hidden />
      {label}
    </a>
  );
}

export function Rail({ current }: { current: WorkspaceId }) {
  return (
    <nav aria-label="Workspaces" className={styles.rail}>
      {WORKSPACES.map((workspace, index) => (
        <RailLink
          key={workspace.id}
          workspace={workspace}
          keys={`Alt+${index + 1}`}
          current={workspace.id === current}
        />
      ))}
      <ShortcutSheet />
    </nav>
  );
}
