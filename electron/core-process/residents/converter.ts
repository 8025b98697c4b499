import { basename } from "node:path";
import type { Burst, Trigger } from "../../../core/camera/burst/burst.ts";
import { writeBurst } from "../../../core/camera/burst/write-stream.ts";
import { Camera } from "../../../core/camera/camera.ts";
import type { CaptureSettings, Framing } from "../../../core/camera/camera-settings.ts";
import { developerFor } from "../../../core/camera/develop.ts";
import { waveformOf } from "../../../core/camera/levels.ts";
import { rgbPlanes } from "../../../core/converter/video/pictures.ts";
import { messageOf } from "../../../core/fault.ts";
import type { Picture } from "../../../core/picture.ts";
import { makeFolder, writeNewFile } from "../../media/output-file.ts";
import { BurstReview, burstFileStem } from "../converting/burst-review.ts";
import { createLiveMonitor } from "../converting/live-monitor.ts";

export type BurstNews = { saved: string } | { problem: string };

interface Exposure {
  picture: Picture;
  timeMs: number;
  capture: CaptureSettings;
  framing: Framing;
  /** Where bursts are saved. */
  folder: string;
}

/** The monitor, and the camera with its ring. Each exposure brings the settings with it, so a restarted core needs no telling. */
export function createConverterResident(emit: (news: BurstNews) => void) {
  let running: { camera: Camera; folder: string } | undefined;
  let developing: { key: string; developer: ReturnType<typeof developerFor> } | undefined;
  const review = new BurstReview();

  async function save(burst: Burst | undefined): Promise<void> {
    if (!burst || !running) return;
    const { folder } = running;
    try {
      await makeFolder(folder);
      emit({ saved: basename(await writeNewFile(folder, burstFileStem(burst), "burst", writeBurst(burst))) });
    } catch (error) {
      emit({ problem: `A burst was not saved. ${messageOf(error)}` });
    }
  }

  function stop(): Promise<void> {
    const saving = save(running?.camera.finish());
    running = undefined;
    return saving;
  }

  function expose({ picture, timeMs, capture, framing, folder }: Exposure) {
    const { width, height } = picture;
    if (running && (running.camera.sensor.width !== width || running.camera.sensor.height !== height)) void stop();
    running ??= { camera: new Camera({ width, height }, capture), folder };
    const { camera } = running;
    void save(camera.configure(capture));
    void save(camera.expose(picture, timeMs));
    const key = JSON.stringify(framing);
    if (developing?.key !== key) developing = { key, developer: developerFor(framing) };
    const developed = developing.developer.develop(camera.newest());
    return { ...camera.status, modeId: framing.modeId, picture: developed, waveform: waveformOf(developed) };
  }

  return {
    monitor: createLiveMonitor(),
    expose,
    stop,
    trigger(trigger: Trigger): boolean {
      running?.camera.trigger(trigger);
      return running !== undefined;
    },
    describeBurst: (path: string) => review.describe(path),
    burstFrame: (order: { path: string; index: number; errorRate: number }) => review.frame(order),
    develop: ({ picture, framing }: { picture: Picture; framing: Framing }) =>
      developerFor(framing).develop(rgbPlanes(picture)),
  };
}
