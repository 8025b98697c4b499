import { Maximize, ZoomIn, ZoomOut } from "lucide-react";
import {
  type KeyboardEvent,
  type MouseEvent,
  type PointerEvent,
  type ReactNode,
  useEffect,
  useMemo,
  useRef,
  useState,
} from "react";
import { clamp } from "../../core/dsp/statistics.ts";
import type { Picture } from "../../core/picture.ts";
import { Button, canvasOf, IconButton } from "../ui/index.ts";
import { useSize } from "../ui/use-size.ts";
import styles from "./weather.module.css";

/** The picture's pixel at the middle of the screen, and screen pixels to one of its own. */
interface Camera {
  x: number;
  y: number;
  scale: number;
}

interface ViewportProps {
  picture: Picture;
  label: string;
  /** The edge at which new lines enter, which stays in view until the operator pans. */
  growing?: "top" | "bottom";
  /** What to say of the pixel under the pointer. */
  describe?(x: number, y: number): string;
  children?: ReactNode;
}

const ZOOM_STEP = 1.5;
const LARGEST_SCALE = 16;
const PAN_PIXELS = 80;
const PAN_KEYS: Record<string, number[]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** A whole pass at full resolution: wheel or +/− to zoom, drag or arrows to pan, 0 to fit. */
export function Viewport({ picture, label, growing, describe, children }: ViewportProps) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [screen, space] = useSize();
  const size = useMemo(() => ({ width: space.width || 1, height: space.height || 1 }), [space]);
  const source = useMemo(() => canvasOf(picture), [picture]);
  // `y` counts from the first line, so that a picture growing upwards does not slide away under the operator.
  const [chosen, setChosen] = useState<Camera | null>(null);
  const [reading, setReading] = useState("");
  const { width, height } = picture;
  const fromTop = (y: number) => (growing === "top" ? height - y : y);

  const wholeScale = Math.min(size.width / width, size.height / height);
  const fitScale = growing ? size.width / width : wholeScale;
  const resting = { x: width / 2, y: growing ? height - size.height / fitScale / 2 : height / 2, scale: fitScale };
  const { x, scale, y: along } = chosen ?? resting;
  const y = fromTop(along);

  useEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context) return;
    const density = devicePixelRatio;
    Object.assign(context.canvas, { width: size.width * density, height: size.height * density });
    context.scale(density, density);
    context.imageSmoothingEnabled = scale < 2;
    context.imageSmoothingQuality = "high";
    const [left, top] = [size.width / 2 - x * scale, size.height / 2 - y * scale];
    context.drawImage(source, left, top, source.width * scale, source.height * scale);
  }, [source, size, x, y, scale]);

  function move(to: Camera) {
    setChosen({ x: clamp(to.x, 0, width), y: fromTop(clamp(to.y, 0, height)), scale: to.scale });
  }

  /** Keeps still the point that lies (dx, dy) from the middle of the screen. */
  function zoom(factor: number, dx = 0, dy = 0) {
    const next = clamp(scale * factor, Math.min(1, wholeScale), LARGEST_SCALE);
    move({ x: x + dx / scale - dx / next, y: y + dy / scale - dy / next, scale: next });
  }

  function fromMiddle({ currentTarget, clientX, clientY }: MouseEvent): [number, number] {
    const box = currentTarget.getBoundingClientRect();
    return [clientX - box.left - box.width / 2, clientY - box.top - box.height / 2];
  }

  function read(column: number, row: number) {
    const inside = column >= 0 && column < width && row >= 0 && row < height;
    setReading(inside ? (describe?.(Math.floor(column), Math.floor(row)) ?? "") : "");
  }

  function onPointerMove(event: PointerEvent) {
    const [dx, dy] = fromMiddle(event);
    if (event.buttons & 1) move({ x: x - event.movementX / scale, y: y - event.movementY / scale, scale });
    else read(x + dx / scale, y + dy / scale);
  }

  function onKeyDown(event: KeyboardEvent) {
    const pan = PAN_KEYS[event.key]?.map((step) => (step * PAN_PIXELS) / scale);
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (pan) {
      move({ x: x + pan[0], y: y + pan[1], scale });
      read(x + pan[0], y + pan[1]);
    } else if ("+=-".includes(event.key)) zoom(event.key === "-" ? 1 / ZOOM_STEP : ZOOM_STEP);
    else if (event.key === "0") setChosen(null);
    else return;
    event.preventDefault();
  }

  return (
    <>
      <div ref={screen} className={styles.screen}>
        <canvas
          ref={canvas}
          role="img"
          aria-label={`${label}. Plus and minus zoom, the arrows pan, and 0 fits.`}
          tabIndex={0}
          className={styles.viewport}
          onWheel={(event) => zoom(ZOOM_STEP ** clamp(-event.deltaY / 120, -1, 1), ...fromMiddle(event))}
          onPointerDown={(event) => event.currentTarget.setPointerCapture(event.pointerId)}
          onPointerMove={onPointerMove}
          onPointerLeave={() => setReading("")}
          onKeyDown={onKeyDown}
        />
      </div>
      <div className={styles.underScreen}>
        <IconButton small icon={ZoomOut} label="Zoom out" onClick={() => zoom(1 / ZOOM_STEP)} />
        <Button
          small
          variant="quiet"
          className={styles.zoom}
          title="Show at full resolution"
          onClick={() => zoom(1 / scale)}
        >
          {Math.round(100 * scale)} %
        </Button>
        <IconButton small icon={ZoomIn} label="Zoom in" onClick={() => zoom(ZOOM_STEP)} />
        <IconButton
          small
          icon={Maximize}
          label={growing ? "Follow the newest line" : "Fit"}
          onClick={() => setChosen(null)}
        />
        <output className="grow mono dim truncate">{reading}</output>
        {children}
      </div>
    </>
  );
}
