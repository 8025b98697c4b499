import { z } from "zod";
import type { CameraStatus } from "../../../core/camera/camera.ts";
import type { Clip } from "../../../core/converter/clip.ts";
import type { Triple } from "../../../core/converter/colour/channels.ts";
import type { MonitorLines } from "../../../core/converter/monitor/screen.ts";
import type { StoreFigures } from "../../../core/converter/store/store-trial.ts";
import type { Picture } from "../../../core/picture.ts";
import type { BurstDescription } from "../../core-process/converting/burst-file.ts";
import type { Download } from "../../store/transfers.ts";
import { type Contract, call, event, state } from "../api/contract.ts";
import { modeId, pictureId, uploadId } from "../api/schemas.ts";
import type { Ending } from "../radio/status.ts";
import {
  burstName,
  coding,
  colourSystem,
  conversion,
  errorRate,
  frame,
  frameShare,
  settings,
  triple,
  wheel,
} from "./schemas.ts";

export interface CameraView extends CameraStatus {
  modeId: string;
  /** As it would be sent. */
  picture: Picture;
  waveform: Uint8Array;
}

export interface ShelvedBurst {
  name: string;
  bytes: number;
}

export interface ColourRehearsal {
  sent: Picture;
  /** Null if the noise was too much for the receiver. */
  colour: Picture | null;
  monochrome: Picture | null;
}

const TRANSMITS = { transmits: true };
const container = z.enum(["y4m", "mp4"]);
/** Without an upload, the built-in test scene. */
const footage = uploadId.nullable();

export const converterContract = {
  calls: {
    /** The sensor's next picture. One studio at a time has the camera, until it stops or is lost. */
    expose: call(frame).returns<CameraView>(),
    stopCamera: call().returns(),
    trigger: call(z.enum(["key", "remote"])).returns(),
    /** A burst's frame as the camera would send it. */
    develop: call(frame).returns<{ modeId: string; picture: Picture }>(),
    send: call(
      z.object({ modeId, picture: frame, share: frameShare, colour: colourSystem }),
      TRANSMITS,
    ).returns<Ending>(),
    /** Each line is taken from the camera as it is sent. */
    sendLive: call(z.void(), TRANSMITS).returns<Ending>(),
    archive: call(
      z.object({
        picture: frame,
        title: z.string().max(80),
        aspect: z.number().min(0.05).max(20),
        simulated: z.boolean().optional(),
      }),
    ).returns<string>(),
    archivedPixels: call(pictureId).returns<Picture>(),
    /** The last three 8-second frames that were received, oldest first. */
    lastClassicFrames: call().returns<Picture[]>(),

    describeBurst: call(burstName).returns<BurstDescription>(),
    burstFrame: call(z.object({ name: burstName, index: z.int().min(0), errorRate })).returns<Picture>(),
    exportBurst: call(z.object({ name: burstName, as: z.enum(["burst", "y4m"]) })).returns<Download | undefined>(),
    importBurst: call(uploadId).returns<string>(),
    deleteBurst: call(burstName).returns(),
    restoreBurst: call(burstName).returns(),

    standardsClip: call(conversion.extend({ footage })).returns<Clip>(),
    convert: call(conversion.extend({ uploadId, container })).returns<Download | undefined>(),
    wheelClip: call(z.object({ footage, settings: wheel, dropField: z.boolean() })).returns<Clip>(),
    convertWheel: call(z.object({ uploadId, settings: wheel, container })).returns<Download | undefined>(),
    combine: call(z.object({ shots: z.array(frame).length(3), factors: triple.nullable() })).returns<{
      picture: Picture;
      factors: Triple;
    }>(),
    rehearseColour: call(
      z.object({ picture: frame, modeId, system: colourSystem, snrDb: z.number().min(0).max(60) }),
    ).returns<ColourRehearsal>(),
    throughStore: call(z.object({ picture: frame, coding, errorRate })).returns<StoreFigures & { picture: Picture }>(),

    /** Whether this studio has the monitor on screen. `monitorLines` then brings all its lines, and each change. */
    showMonitor: call(z.boolean()).returns(),
    /** These reach the monitor in every window. */
    freeze: call(z.boolean()).returns(),
    retrigger: call().returns(),
    /** Writes the test scene on the monitor, as an 8-second frame. The receiver is left alone, and comes first. */
    playSample: call().returns(),
  },
  events: {
    burstSaved: event<string>(),
    retriggered: event(),
    monitorLines: event<MonitorLines>(),
  },
  states: {
    /** Newest first. */
    bursts: state<ShelvedBurst[]>([]),
    /** Why the saved bursts cannot be listed. */
    shelfProblem: state<string | null>(null),
    frozen: state(false),
  },
  settings,
} satisfies Contract;
