import { ZoomIn, ZoomOut } from "lucide-react";
import { type CSSProperties, type PointerEvent, type ReactNode, useLayoutEffect, useRef, useState } from "react";
import { clamp } from "../../core/dsp/statistics.ts";
import { Button, IconButton, useShortcut } from "../ui/index.ts";
import styles from "./viewer.module.css";

const STEPS = [1, 1.5, 2, 3, 4, 6, 8];

export interface Zoom {
  /** Over the size that fits. */
  factor: number;
  step(by: number): void;
}

/** Goes back to the size that fits when the picture changes. */
export function useZoom(pictureId: string): Zoom {
  const [chosen, choose] = useState({ pictureId, index: 0 });
  const index = chosen.pictureId === pictureId ? chosen.index : 0;
  const step = (by: number) => choose({ pictureId, index: clamp(index + by, 0, STEPS.length - 1) });
  return { factor: STEPS[index], step };
}

export function ZoomControls({ zoom: { factor, step } }: { zoom: Zoom }) {
  useShortcut("+", "Zoom in", () => step(1), { scope: "dialog" });
  useShortcut("=", "Zoom in", () => step(1), { scope: "dialog" });
  useShortcut("-", "Zoom out", () => step(-1), { scope: "dialog" });
  return (
    <div className={styles.zoom}>
      <IconButton icon={ZoomOut} label="Zoom out" onClick={() => step(-1)} />
      <Button variant="quiet" title="Fit the window" onClick={() => step(-STEPS.length)}>
        {factor === 1 ? "Fit" : `${factor}×`}
      </Button>
      <IconButton icon={ZoomIn} label="Zoom in" onClick={() => step(1)} />
    </div>
  );
}

function pan({ currentTarget, buttons, movementX, movementY, pointerType }: PointerEvent): void {
  if (buttons === 1 && pointerType === "mouse") currentTarget.scrollBy(-movementX, -movementY);
}

/** Zooms about the middle of what is in view. Dragging, scrolling and the arrow keys pan. */
export function ZoomStage({
  zoom: { factor, step },
  aspect,
  children,
}: {
  zoom: Zoom;
  aspect: number;
  children: ReactNode;
}) {
  const stage = useRef<HTMLElement>(null);
  const middle = useRef({ x: 0.5, y: 0.5 });

  function noteMiddle({ scrollLeft, scrollTop, clientWidth, clientHeight, scrollWidth, scrollHeight }: HTMLElement) {
    middle.current = {
      x: (scrollLeft + clientWidth / 2) / scrollWidth,
      y: (scrollTop + clientHeight / 2) / scrollHeight,
    };
  }

  useLayoutEffect(() => {
    if (!stage.current) return;
    const { clientWidth, clientHeight, scrollWidth, scrollHeight } = stage.current;
    if (factor === 1) middle.current = { x: 0.5, y: 0.5 };
    // The arrow keys scroll whatever has the focus. A button keeps it, so that it can be pressed again.
    else if (!document.activeElement?.closest(`.${styles.zoom}`)) stage.current.focus();
    stage.current.scrollTo(
      middle.current.x * scrollWidth - clientWidth / 2,
      middle.current.y * scrollHeight - clientHeight / 2,
    );
  }, [factor]);

  return (
    <section
      ref={stage}
      aria-label="Picture"
      // biome-ignore lint/a11y/noNoninteractiveTabindex: a region that scrolls must take the keyboard
      tabIndex={0}
      className={styles.stage}
      data-zoomed={factor > 1 || undefined}
      onScroll={({ currentTarget }) => noteMiddle(currentTarget)}
      onPointerMove={pan}
      onDoubleClick={() => step(factor === 1 ? 3 : -STEPS.length)}
    >
      <div style={{ "--aspect": aspect, "--zoom": factor } as CSSProperties}>{children}</div>
    </section>
  );
}
