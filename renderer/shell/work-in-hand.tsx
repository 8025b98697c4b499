import { api, useLive } from "../station/api.ts";
import { useUploads } from "../station/files.ts";
import { Button, Popover, Progress } from "../ui/index.ts";
import styles from "./status-end.module.css";

interface Work {
  id: string;
  title: string;
  progress: number | null;
  cancel(): unknown;
}

function WorkRow({ work: { title, progress, cancel } }: { work: Work }) {
  return (
    <div className={styles.work}>
      <div className="grow" title={title}>
        <p className="truncate">{title}</p>
        <Progress label={title} value={progress} />
      </div>
      <Button small onClick={cancel}>
        Cancel
      </Button>
    </div>
  );
}

/** Long work, with its progress. It can last minutes, so it stands in the status bar, where it covers nothing. */
export function WorkInHand() {
  const uploads = Object.values(useUploads()).map(({ id, name, ...rest }) => ({
    ...rest,
    id: `upload ${id}`,
    title: `Opening ${name}`,
  }));
  const tasks = useLive("shell", "tasks").map((task) => ({
    ...task,
    id: `task ${task.id}`,
    cancel: () => api.shell.cancelTask(task.id),
  }));
  const [first, ...others]: Work[] = [...tasks, ...uploads];
  if (!first) return null;
  const more = (
    <Button small variant="quiet" aria-label={`${others.length} more in hand`}>
      +{others.length}
    </Button>
  );
  return (
    <section aria-label="Work in hand" aria-live="polite" className={styles.inHand}>
      <WorkRow key={first.id} work={first} />
      {others.length > 0 && (
        <Popover label="Other work in hand" trigger={more}>
          <div className={styles.otherWork}>
            {others.map((work) => (
              <WorkRow key={work.id} work={work} />
            ))}
          </div>
        </Popover>
      )}
    </section>
  );
}
