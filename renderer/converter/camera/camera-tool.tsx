import { Power } from "lucide-react";
import { useState } from "react";
import { useEvent, useSettings } from "../../station/api.ts";
import { counted } from "../../ui/format.ts";
import { Button, classes, IconButton, Lamp, optionsFrom, Panel, Segmented } from "../../ui/index.ts";
import shared from "../converter.module.css";
import { stopCamera, useCamera } from "../parts/camera.ts";
import { useMoreControls } from "../parts/controls.tsx";
import { showBurst } from "../parts/shelf.tsx";
import styles from "./camera.module.css";
import { CameraControls } from "./camera-controls.tsx";
import { FeedMenu } from "./feed-menu.tsx";
import { FramingFields, ShotButtons, ShotPicture, ShotResultButtons, Waveform } from "./shot.tsx";
import { type Marked, TriggerButton, Viewfinder } from "./viewfinder.tsx";

const MARKINGS = optionsFrom<Marked>({ subframe: "Crop", motionRegion: "Motion region" });

/** Appears once a burst has been saved. A toast for each would cover the controls when a timer is running. */
function ReviewButton({ small }: { small?: boolean }) {
  const [saved, setSaved] = useState<string[]>([]);
  useEvent("converter", "burstSaved", (name) => setSaved([name, ...saved]));
  if (saved.length === 0) return null;
  return (
    <Button small={small} title={`${counted(saved.length, "burst")} saved`} onClick={() => showBurst(saved[0])}>
      Review {saved.length}
    </Button>
  );
}

function FeedControls() {
  const running = useCamera(({ feed }) => feed !== null);
  return (
    <>
      <FeedMenu />
      <IconButton small icon={Power} label="Stop the camera" disabled={!running} onClick={stopCamera} />
    </>
  );
}

function RingStatus() {
  const { view, rate } = useCamera();
  const [{ framesBefore, motionShare }] = useSettings("converter", "capture");
  if (!view) return null;
  const figures = [
    view.recording ? "Recording" : `${view.framesReady} of ${framesBefore} frames held`,
    `${(view.ringBytes / 1e6).toFixed(1)} MB`,
    `${Math.round(rate)} a second`,
    ...(motionShare > 0 ? [`${Math.round(100 * view.movingShare)} % moving`] : []),
  ];
  return (
    <span className="row grow dim">
      <Lamp tone={view.recording ? "accent" : "live"} />
      <span className="truncate">{figures.join(" · ")}</span>
    </span>
  );
}

export function CameraTool() {
  const [marked, setMarked] = useState<Marked>("subframe");
  const running = useCamera(({ sensor }) => sensor !== null);
  const held = useCamera((state) => state.held !== null);
  const [{ capture, framing }] = useSettings("converter");
  // What would change the picture, or go off by itself, must not be out of sight.
  const inUse = [
    capture.subframe,
    capture.binning > 1,
    !capture.colour,
    capture.timerSeconds,
    capture.motionShare,
    framing.look.key,
    framing.look.posterise,
  ].some(Boolean);
  const [whole, moreButton] = useMoreControls("camera", inUse);
  const actions = (
    <>
      {running && whole && (
        <Segmented label="Dragging on the picture draws" value={marked} options={MARKINGS} onChange={setMarked} />
      )}
      <FeedControls />
    </>
  );
  return (
    <div className={classes(shared.bench, whole ? shared.wholeCamera : shared.camera)}>
      <Panel title="Viewfinder" actions={actions} flush>
        <Viewfinder marked={whole ? marked : "subframe"} />
        <div className={shared.strip}>
          {running && <TriggerButton />}
          <ReviewButton />
          {running && whole ? <RingStatus /> : <span className="grow" />}
          {moreButton}
        </div>
      </Panel>
      <Panel title={held ? "Grabbed frame" : "To send"} actions={<ShotResultButtons />} flush>
        <ShotPicture />
        {whole && <Waveform />}
        <div className={classes(shared.stack, styles.padded)}>
          <FramingFields />
        </div>
        <div className={shared.strip}>
          <ShotButtons />
        </div>
      </Panel>
      {whole && <CameraControls />}
    </div>
  );
}

/** The camera in the Studio, with what is needed in mid-contact. */
export function CameraView() {
  const active = useCamera(({ sensor, held }) => sensor !== null || held !== null);
  if (!active) return <Viewfinder marked="subframe" />;
  return (
    <>
      <div className={styles.inStudio}>
        <div>
          <Viewfinder marked="subframe" />
        </div>
        <div>
          <ShotPicture />
          <Waveform />
        </div>
      </div>
      <div className={shared.strip}>
        <FeedControls />
        <TriggerButton small />
        <ReviewButton small />
        <ShotButtons small />
        <ShotResultButtons />
      </div>
    </>
  );
}
