import { type PointerEvent, useMemo, useRef } from "react";
import { placePicture } from "../../core/compose/adjust.ts";
import type { Layer } from "../../core/compose/template.ts";
import { clamp } from "../../core/dsp/statistics.ts";
import type { Picture } from "../../core/picture.ts";
import { modeById } from "../../core/sstv/modes.ts";
import { toPicture, toPlanes } from "../../core/sstv/planes.ts";
import { useLive } from "../station/api.ts";
import { PictureCanvas } from "../ui/index.ts";
import styles from "./composer.module.css";
import { stockImage } from "./drawing/images.ts";
import { adjust, changeDraft, currentDraft } from "./outgoing.ts";
import { useOnAir } from "./sending.ts";

interface Shown {
  picture: Picture;
  modeId: string;
  /** How much of it has been sent, while it is on the air. */
  sent?: number;
}

/** The picture that is going out, or is next to. */
function usePictureOnAir(): Shown | undefined {
  const parts = useOnAir((state) => state.parts);
  const { pictures, elapsedSeconds } = useLive("radio", "transmission");
  const span = pictures.find(({ endSeconds }) => endSeconds > elapsedSeconds) ?? pictures.at(-1);
  const part = span && parts?.[span.partIndex];
  if (!span || part?.kind !== "picture") return undefined;
  return { ...part, sent: clamp((elapsedSeconds - span.startSeconds) / (span.endSeconds - span.startSeconds), 0, 1) };
}

/** Dragging moves a picture that does not fit its frame exactly. */
function usePanning() {
  const follow = useRef<(event: PointerEvent) => void>(undefined);
  async function onPointerDown({ currentTarget, pointerId, clientX, clientY }: PointerEvent) {
    currentTarget.setPointerCapture(pointerId);
    follow.current = undefined;
    const { source, adjustments, modeId } = currentDraft();
    if (source.kind === "keyboard") return;
    const mode = modeById(modeId);
    const box = placePicture(source.kind === "stock" ? await stockImage(source.id) : mode, mode, adjustments);
    const frame = currentTarget.getBoundingClientRect();
    const moved = (pan: number, share: number, size: number): number =>
      Math.abs(1 - size) < 0.01 ? pan : clamp(pan + (2 * share) / (1 - size), -1, 1);
    follow.current = (event) =>
      adjust({
        panX: moved(adjustments.panX, (event.clientX - clientX) / frame.width, box.width),
        panY: moved(adjustments.panY, (event.clientY - clientY) / frame.height, box.height),
      });
  }
  const onPointerMove = (event: PointerEvent) =>
    event.currentTarget.hasPointerCapture(event.pointerId) && follow.current?.(event);
  return { onPointerDown, onPointerMove };
}

/** Dragging moves the written line up and down. */
function LineHandle({ line: { y, height } }: { line: Layer }) {
  const grabbed = useRef({ clientY: 0, middle: 0 });
  function onPointerDown({ currentTarget, pointerId, clientY }: PointerEvent) {
    currentTarget.setPointerCapture(pointerId);
    grabbed.current = { clientY, middle: y + height / 2 };
  }
  function onPointerMove({ currentTarget, pointerId, clientY }: PointerEvent) {
    if (!currentTarget.hasPointerCapture(pointerId)) return;
    const frameHeight = currentTarget.getBoundingClientRect().height / height;
    changeDraft({ lineY: clamp(grabbed.current.middle + (clientY - grabbed.current.clientY) / frameHeight, 0, 1) });
  }
  const place = { top: `${100 * y}%`, height: `${100 * height}%` };
  return (
    <div
      className={styles.lineHandle}
      style={place}
      title="Drag to move the line"
      {...{ onPointerDown, onPointerMove }}
    />
  );
}

/** The picture as a perfect receiver would show it: at the mode's resolution, and in its colours or greys. */
export function Preview({ line, ...composed }: Shown & { line?: Layer }) {
  const { picture, modeId, sent } = usePictureOnAir() ?? composed;
  const mode = modeById(modeId);
  const asReceived = useMemo(() => toPicture(mode, toPlanes(mode, picture)), [mode, picture]);
  const panning = usePanning();
  return (
    <PictureCanvas picture={asReceived} aspect={mode.aspect} label="Outgoing picture" className={styles.preview}>
      {sent === undefined ? (
        <>
          <div className={styles.pan} {...panning} />
          {line && <LineHandle line={line} />}
        </>
      ) : (
        <div
          className={styles.unsent}
          style={{ top: `${100 * sent}%` }}
          role="progressbar"
          aria-label="Picture sent"
          aria-valuenow={Math.round(100 * sent)}
        />
      )}
    </PictureCanvas>
  );
}
