import type { Composition } from "../../core/compose/composition.ts";
import { modeById } from "../../core/sstv/modes.ts";
import { PictureCanvas } from "../ui/index.ts";
import styles from "./composer.module.css";
import type { Scene } from "./drawing/layers.ts";
import { useDrawn } from "./drawing/use-drawn.ts";

const SIZE = { width: 200, height: 160 };

/** Decoration beside a name, so screen readers pass over it. */
export function Thumbnail({ composition, scene }: { composition: Composition; scene: Scene }) {
  const { frames, modeId } = useDrawn(composition, scene, SIZE);
  return (
    <span className={styles.thumbnail} aria-hidden>
      {frames && (
        <PictureCanvas picture={frames[0]} aspect={modeById(modeId).aspect} label="" className={styles.tiny} />
      )}
    </span>
  );
}
