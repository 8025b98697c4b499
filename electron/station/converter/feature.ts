import { parse } from "node:path";
import { InputError } from "../../../core/input-error.ts";
import { findMode } from "../../../core/sstv/modes.ts";
import type { Feature, FeatureContext } from "../feature.ts";
import type { Task } from "../tasks.ts";
import { createCameraDesk } from "./camera-desk.ts";
import { addColourPicture, isClassicFrame } from "./colour-watch.ts";
import { createMonitorDesk } from "./monitor-desk.ts";

/** How far back the archive is searched for three classic frames. */
const RECENT_PICTURES = 100;

export function createConverter(context: FeatureContext<"converter">): Feature<"converter"> {
  const { core, pictures, transfers } = context;
  const camera = createCameraDesk(context);
  const monitor = createMonitorDesk(context);
  const pathOf = (uploadId: string | null) => (uploadId ? transfers.uploaded(uploadId).path : undefined);
  const programs = () => context.settings.get("programs");

  type Work = (files: { input: string; output: string }, task: Task) => Promise<{ warnings: string[] }>;

  /** Makes a file to download from an uploaded one, as a task that can be cancelled. */
  function convertUpload(uploadId: string, ending: string, work: Work) {
    const { path: input, name } = transfers.uploaded(uploadId);
    return context.tasks.run(`Converting ${name}`, (task) =>
      transfers.offer(`${parse(name).name}-${ending}`, async (output) => {
        for (const warning of (await work({ input, output }, task)).warnings) context.notify("warning", warning);
      }),
    );
  }

  return {
    calls: {
      ...camera.calls,
      ...monitor.calls,
      async archive({ picture, title, aspect, simulated }) {
        const details = {
          kind: "converted",
          source: simulated ? "simulated" : "station",
          modeName: title,
          timeMs: context.clock.now(),
          aspect,
        } as const;
        return (await pictures.add(picture, details)).id;
      },
      archivedPixels: (id) => pictures.pixels(id),
      lastClassicFrames() {
        const frames = pictures
          .recent(RECENT_PICTURES)
          .filter((each) => isClassicFrame(each) && each.source !== "simulated")
          .slice(0, 3);
        if (frames.length < 3)
          throw new InputError("Three 8-second frames have not been received yet. Open three files instead.");
        return Promise.all(frames.sort((a, b) => a.timeMs - b.timeMs).map(({ id }) => pictures.pixels(id)));
      },
      standardsClip: ({ footage, ...conversion }) =>
        core.run("converter", "standardsClip", { path: pathOf(footage), ...conversion, programs: programs() }),
      wheelClip: ({ footage, ...order }) =>
        core.run("converter", "wheelClip", { path: pathOf(footage), ...order, programs: programs() }),
      convert: ({ uploadId, container, ...conversion }) =>
        convertUpload(
          uploadId,
          `${conversion.to.replace("/", "-")}.${findMode(conversion.to) ? "wav" : container}`,
          (files, task) => core.run("converter", "convert", { ...files, ...conversion, programs: programs() }, task),
        ),
      convertWheel: ({ uploadId, container, settings }) =>
        convertUpload(uploadId, `colour.${container}`, (files, task) =>
          core.run("converter", "wheel", { ...files, settings, programs: programs() }, task),
        ),
      combine: (order) => core.run("converter", "combine", order),
      rehearseColour: (order) => core.run("converter", "rehearseColour", order),
      throughStore: (order) => core.run("converter", "throughStore", order),
    },
    async start() {
      monitor.start();
      context.services.receiving.filing.filed.subscribe(({ picture: frame }) => {
        addColourPicture(context, frame).catch((error) =>
          context.journal.error("W9NTP colour could not be read", error),
        );
      });
      await camera.start();
    },
    stop() {
      monitor.stop();
      return camera.release();
    },
    clientLost(client) {
      monitor.release(client);
      camera.release(client).catch((error) => context.journal.error("The camera was not stopped", error));
    },
  };
}
