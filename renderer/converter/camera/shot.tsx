import { Camera, Radio, Send } from "lucide-react";
import { useEffect, useRef } from "react";
import { FRAME_SHARES } from "../../../core/camera/camera-settings.ts";
import { WAVEFORM_HEIGHT, WAVEFORM_WIDTH } from "../../../core/camera/levels.ts";
import { isFreeRunning } from "../../../core/sstv/mode.ts";
import { modeById } from "../../../core/sstv/modes.ts";
import { api, useSettings } from "../../station/api.ts";
import { Button, Field, optionsFrom, PictureCanvas, Select, useShortcut } from "../../ui/index.ts";
import { modeOptions } from "../../ui/mode-options.ts";
import shared from "../converter.module.css";
import { toggleGrab, useCamera } from "../parts/camera.ts";
import { useMaySend, Waiting } from "../parts/controls.tsx";
import { ResultButtons } from "../parts/result-buttons.tsx";
import styles from "./camera.module.css";

const MODE_OPTIONS = modeOptions("").slice(1);
const SHARES = optionsFrom({ full: "Whole", "three-quarter": "Three quarters", half: "Half", quarter: "Quarter" });
export const COLOUR_LABELS = {
  sequence: "Three frames in sequence",
  subcarrier: "Subcarrier, steady reference",
  "subcarrier-burst": "Subcarrier, 10 ms reference",
};
const COLOURS = optionsFrom({ none: "Monochrome", ...COLOUR_LABELS });
const TRACE_RGB = [124, 192, 255];

/** The grabbed frame, or else the camera's newest. */
const useShot = () => useCamera(({ held, view }) => held ?? view);

export function ShotPicture() {
  const shot = useShot();
  const [{ share }] = useSettings("converter", "framing");
  if (!shot) return <Waiting>The picture to send appears here.</Waiting>;
  return (
    <PictureCanvas picture={shot.picture} aspect={modeById(shot.modeId).aspect} label="The picture to send">
      {share !== "full" && <div className={styles.unsent} style={{ top: `${100 * FRAME_SHARES[share]}%` }} />}
    </PictureCanvas>
  );
}

export function ShotResultButtons() {
  const shot = useShot();
  return (
    <ResultButtons
      result={shot ? { picture: shot.picture, title: "Camera", aspect: modeById(shot.modeId).aspect } : undefined}
    />
  );
}

export function Waveform() {
  const canvas = useRef<HTMLCanvasElement>(null);
  const waveform = useCamera(({ view }) => view?.waveform);
  useEffect(() => {
    const image = new ImageData(WAVEFORM_WIDTH, WAVEFORM_HEIGHT);
    waveform?.forEach((light, at) => {
      if (light > 0) image.data.set([...TRACE_RGB, light], at * 4);
    });
    canvas.current?.getContext("2d")?.putImageData(image, 0, 0);
  }, [waveform]);
  const size = { width: WAVEFORM_WIDTH, height: WAVEFORM_HEIGHT };
  return (
    <canvas ref={canvas} role="img" aria-label="Waveform, white at the top" className={styles.waveform} {...size} />
  );
}

export function FramingFields() {
  const [{ modeId, share, colour }, change] = useSettings("converter", "framing");

  function chooseMode(id: string | null): unknown {
    useCamera.setState({ held: null });
    return id && change({ modeId: id, colour: isFreeRunning(modeById(id)) ? colour : "none" });
  }

  function chooseColour(system: typeof colour): unknown {
    useCamera.setState({ held: null });
    return change({ colour: system });
  }

  return (
    <>
      <div className={shared.fields}>
        <Field label="Mode">
          <Select value={modeId} options={MODE_OPTIONS} onChange={chooseMode} />
        </Field>
        <Field label="How much of it">
          <Select value={share} options={SHARES} onChange={(share) => change({ share })} />
        </Field>
      </div>
      {isFreeRunning(modeById(modeId)) && (
        <Field label="W9NTP colour">
          <Select value={colour} options={COLOURS} onChange={chooseColour} />
        </Field>
      )}
    </>
  );
}

export function ShotButtons({ small }: { small?: boolean }) {
  const held = useCamera((state) => state.held);
  const running = useCamera(({ view }) => view !== null);
  const [{ share, colour }] = useSettings("converter", "framing");
  const maySend = useMaySend();
  const sendHeld = () => held && api.converter.send({ modeId: held.modeId, picture: held.picture, share, colour });
  useShortcut("Alt+G", "Grab a frame, or let it go", toggleGrab);
  return (
    <>
      <Button
        small={small}
        icon={Camera}
        disabled={!held && !running}
        aria-pressed={held !== null}
        title="Alt+G"
        onClick={toggleGrab}
      >
        Grab
      </Button>
      {held ? (
        <Button small={small} variant="primary" icon={Send} className="grow" disabled={!maySend} onClick={sendHeld}>
          Send the frame
        </Button>
      ) : (
        <Button
          small={small}
          icon={Radio}
          className="grow"
          disabled={!maySend || !running || colour !== "none"}
          title={
            colour === "none"
              ? "Each line is taken from the camera as it is sent"
              : "W9NTP colour needs a grabbed frame"
          }
          onClick={() => api.converter.sendLive()}
        >
          Send live
        </Button>
      )}
    </>
  );
}
