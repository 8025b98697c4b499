import { type CSSProperties, type KeyboardEvent, type PointerEvent, useRef, useState } from "react";
import type { Composition } from "../../../core/compose/composition.ts";
import { moved, resized, snapped, turnedTowards, type Vector } from "../../../core/compose/handling.ts";
import type { Layer } from "../../../core/compose/template.ts";
import { modeById } from "../../../core/sstv/modes.ts";
import { Callout, PictureCanvas } from "../../ui/index.ts";
import type { Scene } from "../drawing/layers.ts";
import { useDrawn } from "../drawing/use-drawn.ts";
import { nameOf } from "./new-layers.ts";
import styles from "./stage.module.css";

interface Props {
  composition: Composition;
  scene: Scene;
  chosen?: Layer;
  onChoose(id: string | undefined): void;
  onChange(layer: Layer, gesture: string): void;
  /** A double click or Enter. */
  onOpen(): void;
}

type Drag = (from: Layer, by: Vector, at: Vector, event: PointerEvent) => Layer;

const SIZE = { width: 640, height: 512 };
const HANDLES = [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((x) => ({ x, y }))).filter(({ x, y }) => x || y);
const CURSORS = ["nwse", "ns", "nesw", "ew", "ew", "nesw", "ns", "nwse"];
const ARROWS: Record<string, Vector> = {
  ArrowLeft: { x: -1, y: 0 },
  ArrowRight: { x: 1, y: 0 },
  ArrowUp: { x: 0, y: -1 },
  ArrowDown: { x: 0, y: 1 },
};
const NUDGE = 0.005;
/** A click that wobbles less than this moves nothing. */
const STILL = 0.004;

const percent = (share: number): string => `${100 * share}%`;
const placeOf = ({ x, y, width, height, rotation }: Layer): CSSProperties => ({
  left: percent(x),
  top: percent(y),
  width: percent(width),
  height: percent(height),
  rotate: `${rotation}deg`,
});

/** The picture, with a box over each layer to handle it by. */
export function Stage({ composition, scene, chosen, onChoose, onChange, onOpen }: Props) {
  const { frames, error } = useDrawn(composition, scene, SIZE);
  const { aspect } = modeById(composition.modeId);
  const drag = useRef<{ from: Layer; start: Vector; apply: Drag; gesture: string; begun: boolean }>(undefined);
  const frame = useRef<HTMLDivElement>(null);
  const [guides, setGuides] = useState<Partial<Vector>>({});

  function pointAt({ clientX, clientY }: PointerEvent): Vector {
    const { left, top, width, height } = (frame.current as HTMLElement).getBoundingClientRect();
    return { x: (clientX - left) / width, y: (clientY - top) / height };
  }

  const dragging = (from: Layer, apply: Drag) => (event: PointerEvent) => {
    event.stopPropagation();
    event.currentTarget.setPointerCapture(event.pointerId);
    onChoose(from.id);
    drag.current = { from, start: pointAt(event), apply, gesture: `drag ${event.timeStamp}`, begun: false };
  };

  function follow(event: PointerEvent) {
    if (!drag.current) return;
    const { from, start, apply, gesture } = drag.current;
    const at = pointAt(event);
    const by = { x: at.x - start.x, y: at.y - start.y };
    drag.current.begun ||= Math.hypot(by.x, by.y) > STILL;
    if (drag.current.begun) onChange(apply(from, by, at, event), gesture);
  }

  function release() {
    drag.current = undefined;
    setGuides({});
  }

  const move: Drag = (from, by, _, { altKey }) => {
    const landed = altKey ? { box: moved(from, by), guides: {} } : snapped(moved(from, by));
    setGuides(landed.guides);
    return landed.box;
  };

  function onKey(layer: Layer, event: KeyboardEvent) {
    if (event.key === "Enter") onOpen();
    const arrow = ARROWS[event.key];
    if (!arrow) return;
    event.preventDefault();
    const by = { x: arrow.x * NUDGE, y: arrow.y * NUDGE };
    onChange(event.shiftKey ? resized(layer, { x: 1, y: 1 }, by, aspect) : moved(layer, by), `keys ${layer.id}`);
  }

  if (!frames) return <div className="grow">{error && <Callout tone="danger">{error}</Callout>}</div>;
  return (
    <PictureCanvas
      picture={frames[0]}
      aspect={aspect}
      label="The template over the outgoing picture"
      className={styles.stage}
    >
      <div
        ref={frame}
        className={styles.frame}
        onPointerDown={() => onChoose(undefined)}
        onPointerMove={follow}
        onLostPointerCapture={release}
      >
        {composition.layers.map((layer) => (
          <button
            key={layer.id}
            type="button"
            className={styles.layer}
            style={placeOf(layer)}
            aria-label={`Move ${nameOf(layer)}`}
            data-waiting={layer.kind === "inset" && !scene.inset ? "Their picture goes here" : undefined}
            onFocus={() => onChoose(layer.id)}
            onPointerDown={dragging(layer, move)}
            onDoubleClick={onOpen}
            onKeyDown={(event) => onKey(layer, event)}
          />
        ))}
        {chosen && (
          <div className={styles.chosen} style={placeOf(chosen)}>
            {HANDLES.map((handle, index) => (
              <span
                key={`${handle.x} ${handle.y}`}
                data-handle={`${handle.x} ${handle.y}`}
                style={{
                  left: percent((1 + handle.x) / 2),
                  top: percent((1 + handle.y) / 2),
                  cursor: `${CURSORS[index]}-resize`,
                }}
                onPointerDown={dragging(chosen, (from, by) => resized(from, handle, by, aspect))}
              />
            ))}
            <span
              className={styles.turn}
              onPointerDown={dragging(chosen, (from, _, at) => turnedTowards(from, at, aspect))}
            />
          </div>
        )}
        {guides.x !== undefined && <div className={styles.guide} style={{ left: percent(guides.x), width: 1 }} />}
        {guides.y !== undefined && <div className={styles.guide} style={{ top: percent(guides.y), height: 1 }} />}
      </div>
    </PictureCanvas>
  );
}
