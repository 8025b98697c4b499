import { Aperture, Video } from "lucide-react";
import { type PointerEvent, useState } from "react";
import { type Region, snapToBlocks } from "../../../core/camera/subframe.ts";
import type { Size } from "../../../core/converter/frame.ts";
import { clamp } from "../../../core/dsp/statistics.ts";
import { api, useSettings } from "../../station/api.ts";
import { Button, Callout, classes, EmptyState, PictureCanvas, useShortcut } from "../../ui/index.ts";
import { useCamera } from "../parts/camera.ts";
import { showMoreControls } from "../parts/controls.tsx";
import styles from "./camera.module.css";
import { startScene, startVideoFile, startWebcam } from "./feed-menu.tsx";

export type Marked = "subframe" | "motionRegion";

function Box({ region, sensor, className, label }: { region: Region; sensor: Size; className: string; label: string }) {
  const across = (pixels: number) => `${(100 * pixels) / sensor.width}%`;
  const down = (pixels: number) => `${(100 * pixels) / sensor.height}%`;
  const style = {
    left: across(region.x),
    top: down(region.y),
    width: across(region.width),
    height: down(region.height),
  };
  return (
    <div className={classes(styles.box, className)} style={style}>
      {label}
    </div>
  );
}

/** The subframe and the watched region. Dragging draws the one that is `marked`; its fields do the same by keyboard. */
function Marking({ sensor, marked }: { sensor: Size; marked: Marked }) {
  const [capture, change] = useSettings("converter", "capture");
  const followed = useCamera(({ view }) => view?.subframe);
  const [drag, setDrag] = useState<{ from: number[]; region?: Region }>();

  function placeOf({ currentTarget, clientX, clientY }: PointerEvent): number[] {
    const { left, top, width, height } = currentTarget.getBoundingClientRect();
    return [
      clamp((clientX - left) / width, 0, 1) * sensor.width,
      clamp((clientY - top) / height, 0, 1) * sensor.height,
    ];
  }

  function begin(event: PointerEvent): void {
    event.currentTarget.setPointerCapture(event.pointerId);
    setDrag({ from: placeOf(event) });
  }

  function extend(event: PointerEvent): void {
    if (!drag) return;
    const [[x0, y0], [x1, y1]] = [drag.from, placeOf(event)];
    const drawn = { x: Math.min(x0, x1), y: Math.min(y0, y1), width: Math.abs(x1 - x0), height: Math.abs(y1 - y0) };
    if (drawn.width + drawn.height > 16) setDrag({ ...drag, region: snapToBlocks(drawn, sensor) });
  }

  function end(): unknown {
    setDrag(undefined);
    if (!drag?.region) return;
    showMoreControls("camera", true);
    return change({ [marked]: drag.region });
  }

  const drawn = (name: Marked) => (name === marked ? drag?.region : undefined);
  const subframe = drawn("subframe") ?? (capture.subframe && followed);
  const motionRegion = drawn("motionRegion") ?? (capture.motionRegion && snapToBlocks(capture.motionRegion, sensor));
  return (
    <div className={styles.marking} onPointerDown={begin} onPointerMove={extend} onPointerUp={end}>
      {subframe && (
        <Box
          region={subframe}
          sensor={sensor}
          className={styles.subframe}
          label={`${subframe.width}×${subframe.height}`}
        />
      )}
      {motionRegion && <Box region={motionRegion} sensor={sensor} className={styles.watched} label="Motion" />}
    </div>
  );
}

export function Viewfinder({ marked }: { marked: Marked }) {
  const sensor = useCamera((state) => state.sensor);
  const problem = useCamera((state) => state.problem);
  if (!sensor) {
    const actions = (
      <>
        <Button variant="primary" onClick={() => startWebcam()}>
          Start the webcam
        </Button>
        <Button onClick={startVideoFile}>Open a video</Button>
        <Button onClick={startScene}>Test scene</Button>
      </>
    );
    return (
      <EmptyState icon={Video} title="The camera is off" actions={actions}>
        Grab a frame from it, send it live, or let it catch a burst from before and after something happens.
      </EmptyState>
    );
  }
  return (
    <>
      <PictureCanvas picture={sensor} label="Viewfinder">
        <Marking sensor={sensor} marked={marked} />
      </PictureCanvas>
      {problem && <Callout tone="danger">{problem}</Callout>}
    </>
  );
}

export function TriggerButton({ small }: { small?: boolean }) {
  const ready = useCamera(({ view }) => view !== null);
  const recording = useCamera(({ view }) => view?.recording);
  const trigger = () => api.converter.trigger("key");
  useShortcut("Alt+B", "Trigger a burst", trigger, { enabled: ready });
  return (
    <Button small={small} icon={Aperture} disabled={!ready} aria-pressed={recording} title="Alt+B" onClick={trigger}>
      {small ? "Burst" : "Trigger a burst"}
    </Button>
  );
}
