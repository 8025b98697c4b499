import { copyFile } from "node:fs/promises";
import { frameParts } from "../../../core/camera/frame-parts.ts";
import { expecting, messageOf } from "../../../core/fault.ts";
import { InputError } from "../../../core/input-error.ts";
import { modeById } from "../../../core/sstv/modes.ts";
import { CoreLost } from "../../core-process/link/core-process.ts";
import type { Client } from "../api/switchboard.ts";
import type { FeatureContext, Handlers } from "../feature.ts";
import { BurstShelf } from "./burst-shelf.ts";
import type { CameraView } from "./contract.ts";

/** A timer or a moving branch must not fill the disk that the log is on. */
const MOST_SHELF_BYTES = 2e9;

const notRunning = () => new InputError("The camera is not running. Start it in the studio, under Converter.");

/** The camera, whose pictures come from one studio and whose ring is in the core process, and its saved bursts. */
export function createCameraDesk(context: FeatureContext<"converter">) {
  const { core, settings, transfers } = context;
  const shelf = new BurstShelf(context.folder);
  let operator: Client | undefined;
  let view: CameraView | undefined;

  async function publishShelf(): Promise<number> {
    let problem: string | null = null;
    const bursts = await shelf.list().catch((error) => {
      context.journal.error("The saved bursts could not be listed", error);
      problem = `${shelf.folder} cannot be read (${error.code ?? messageOf(error)}). Check the folder and its permissions, then start Afterglow again.`;
      return [];
    });
    context.publish("shelfProblem", problem);
    context.publish("bursts", bursts);
    return bursts.reduce((sum, { bytes }) => sum + bytes, 0);
  }

  function disarm(reason: string): void {
    const { capture } = settings.get("converter");
    if (capture.timerSeconds === 0 && capture.motionShare === 0) return;
    settings.update("converter", { capture: { ...capture, timerSeconds: 0, motionShare: 0 } });
    context.notify("warning", `The camera's timer and motion trigger are now off, because ${reason}.`);
  }

  core.onTold("converter", async (news) => {
    if ("problem" in news) {
      context.notify("error", news.problem);
      return disarm("bursts cannot be saved");
    }
    if ((await publishShelf()) > MOST_SHELF_BYTES) disarm("the saved bursts have passed 2 GB. Delete some");
    context.emit("burstSaved", news.saved);
  });

  async function release(client = operator): Promise<void> {
    if (!operator || client !== operator) return;
    [operator, view] = [undefined, undefined];
    // A core that is lost has no camera to stop.
    await core.ask("converter", "stop", undefined).catch(expecting(CoreLost));
  }

  const calls = {
    async expose(picture, client) {
      operator ??= client;
      if (operator !== client) throw new InputError("Another studio has the camera. Stop it there first.");
      const { capture, framing } = settings.get("converter");
      const exposure = { picture, capture, framing, timeMs: context.clock.now(), folder: shelf.folder };
      const exposed = await core.ask("converter", "expose", exposure);
      if (operator === client) view = exposed;
      return exposed;
    },
    stopCamera: (_, client) => release(client),
    async trigger(trigger) {
      if (!operator || !(await core.ask("converter", "trigger", trigger))) throw notRunning();
    },
    async develop(picture) {
      const { framing } = settings.get("converter");
      return { modeId: framing.modeId, picture: await core.ask("converter", "develop", { picture, framing }) };
    },
    send({ modeId, picture, share, colour }, client) {
      const mode = modeById(modeId);
      if (picture.width !== mode.width || picture.height !== mode.height) {
        throw new InputError(`${mode.name} sends ${mode.width}×${mode.height} pixels. Grab the picture again.`);
      }
      return context.services.radio.send({ parts: frameParts(mode, picture, share, colour) }, client);
    },
    sendLive(_, client) {
      if (!view) throw notRunning();
      const { share, colour } = settings.get("converter").framing;
      if (colour !== "none") throw new InputError("W9NTP colour needs a held frame. Grab one, or send in monochrome.");
      let shown = view;
      // If the camera stops, or is set to another mode, its last picture finishes the frame.
      const live = () => {
        if (view?.modeId === shown.modeId) shown = view;
        return shown.picture;
      };
      const [part] = frameParts(modeById(shown.modeId), shown.picture, share);
      return context.services.radio.send({ parts: [{ ...part, live }], label: "Live camera" }, client);
    },

    describeBurst: (name) => core.ask("converter", "describeBurst", shelf.pathOf(name)),
    burstFrame: ({ name, ...order }) => core.ask("converter", "burstFrame", { path: shelf.pathOf(name), ...order }),
    exportBurst: ({ name, as }) =>
      context.tasks.run(`Exporting ${name}`, (task) =>
        transfers.offer(name.replace(/burst$/, as), (output) => {
          const input = shelf.pathOf(name);
          return as === "burst"
            ? copyFile(input, output)
            : core.run("converter", "burstVideo", { input, output, programs: context.settings.get("programs") }, task);
        }),
      ),
    async importBurst(uploadId) {
      const { path } = transfers.uploaded(uploadId);
      try {
        await core.ask("converter", "describeBurst", path);
        return await shelf.add(path);
      } finally {
        await Promise.all([transfers.discard(uploadId), publishShelf()]);
      }
    },
    deleteBurst: (name) => shelf.delete(name).finally(publishShelf),
    restoreBurst: (name) => shelf.restore(name).finally(publishShelf),
  } satisfies Partial<Handlers<"converter">>;

  async function start(): Promise<void> {
    await shelf.emptyBin().catch((error) => context.journal.error("Deleted bursts were not cleared away", error));
    await publishShelf();
  }

  return { calls, release, start };
}
