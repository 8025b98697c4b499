import type { ReactNode } from "react";
import { Panel, PictureCanvas } from "../../ui/index.ts";
import styles from "../converter.module.css";
import { Waiting } from "./controls.tsx";
import { type Result, ResultButtons } from "./result-buttons.tsx";

interface Props {
  title: string;
  result: Result | undefined;
  /** Shown in place of the picture while there is none. */
  waiting?: string;
  /** A newer picture is on its way. */
  stale?: boolean;
  badge?: ReactNode;
  caption?: string;
}

export function PicturePanel({ title, result, waiting = "Working…", stale, badge, caption }: Props) {
  const actions = (
    <>
      {badge}
      <ResultButtons result={result} />
    </>
  );
  return (
    <Panel title={title} actions={actions} flush>
      {result ? (
        <PictureCanvas
          picture={result.picture}
          aspect={result.aspect}
          label={title}
          className={stale ? styles.stale : undefined}
        />
      ) : (
        <Waiting>{waiting}</Waiting>
      )}
      {caption && <p className={styles.caption}>{caption}</p>}
    </Panel>
  );
}
