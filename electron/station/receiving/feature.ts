import { isDeepStrictEqual } from "node:util";
import { InputError } from "../../../core/input-error.ts";
import type { Origin } from "../../core-process/link/listening.ts";
import type { SstvEvent } from "../../core-process/listeners/sstv.ts";
import { factsInName } from "../../media/file-name.ts";
import { KeptAudio } from "../../store/kept-audio.ts";
import type { Feature, FeatureContext } from "../feature.ts";
import { decodeAgain } from "./decode-again.ts";
import { type Circumstances, Filing } from "./filing.ts";
import { Input } from "./input.ts";
import { keyOf, LiveView } from "./live-view.ts";
import { decodeRecording } from "./recordings.ts";
import { Restoring } from "./restoring.ts";
import { Stacking } from "./stacking.ts";

function circumstancesOf({ source, name, startMs }: Origin, startSeconds: number, nowMs: number): Circumstances {
  const timeMs = startMs + 1000 * startSeconds;
  if (source !== "file") return { source, timeMs };
  const { startTime, frequencyHz } = factsInName(name);
  // A file plays faster than the clock runs, so its own seconds would date its pictures in the future.
  return { source, timeMs: startTime ? timeMs : nowMs, sourceName: name, frequencyHz };
}

export function createReceiving(context: FeatureContext<"receiving">): Feature<"receiving"> {
  const { core, settings, pictures, tasks, transfers, notify } = context;
  const input = new Input(context);
  const view = new LiveView(context);
  const audio = new KeptAudio(pictures, context.database);
  const filing = new Filing(context, audio);
  const restoring = new Restoring(context, audio, fitBudget);
  const stacking = new Stacking(context, audio);

  function fitBudget(): Promise<void> {
    const budgetBytes = settings.get("receiving").audioBudgetMb * 1e6;
    return audio
      .fit(budgetBytes, (id) => restoring.needsAudioOf(id))
      .catch((error) => context.journal.error("Old audio was not deleted", error));
  }

  async function hear(event: SstvEvent, origin: Origin): Promise<void> {
    if (event.type === "unknown-header") {
      return notify(
        "warning",
        `A header with the unknown VIS code ${event.code} was heard. If you know the mode, choose it.`,
      );
    }
    view.hear(event, origin);
    if (event.type !== "finished") return;
    const circumstances = circumstancesOf(origin, event.reception.startSeconds, context.clock.now());
    const stored = await filing.file(event.reception, circumstances);
    if (stored) view.stored(keyOf(origin, event.id), stored.id);
  }

  core.listening.on("sstv", hear);
  core.listening.on("meter", (reading) => context.emit("meter", reading));
  core.listening.interrupted.subscribe((streamId) => view.interrupt(streamId));
  core.link.restarted.subscribe(({ crashLoop }) => crashLoop || setImmediate(() => restoring.resume()));
  filing.filed.subscribe(({ id, source, hasAudio }) => hasAudio && restoring.enqueue(id, source !== "file"));
  settings.watch("receiving", (now, before) => {
    if (now.source !== before.source || !isDeepStrictEqual(now.input, before.input)) void input.restart();
    if (now.audioBudgetMb < before.audioBudgetMb) void fitBudget();
  });

  return {
    calls: {
      livePixels: () => view.pixels,
      forceMode(modeId) {
        core.listening.configure("sstv", { type: "force", modeId: modeId ?? undefined });
        context.publish("forcedModeId", modeId);
      },
      startNow(modeId) {
        if (input.status.health !== "listening") throw new InputError("Nothing is being heard. Choose an input first.");
        core.listening.tell("sstv", { type: "start", modeId });
      },
      stopNow: () => core.listening.tell("sstv", { type: "stop" }),
      decodeRecording(id) {
        const { path, name } = transfers.uploaded(id);
        return decodeRecording(context, filing, path, name).finally(() => transfers.discard(id));
      },
      previewTrim: async ({ id, trim }) =>
        (await core.run("redrawing", "drawQuick", { ...(await audio.open(id)), trim })).picture,
      trim: ({ id, trim }) => restoring.redraw(id, trim.slantPpm || trim.phaseMs ? trim : null),
      decodeAgain: ({ id, modeId }) =>
        tasks.run("Decoding again", (task) =>
          decodeAgain({ core, pictures, audio, filing, restoring }, id, modeId ?? undefined, task),
        ),
      lookAlikes: (id) => stacking.lookAlikes(id),
      stack: (ids) =>
        tasks.run(`Stacking ${ids.length} pictures`, async ({ signal }) => {
          const stacked = await stacking.stack(ids, signal);
          if (!stacked)
            throw new InputError("On a closer look these are different pictures, so they were not stacked.");
          return stacked.id;
        }),
      audioBytesKept: () => audio.totalBytes(),
    },
    service: {
      status: () => input.status,
      tap: (onBlock) => input.blocks.subscribe(onBlock),
      openSource: (source) => input.openOther(source),
      mute: () => input.mute(),
      isBusy: () => view.isArrivingOffAir,
      finishPicture: () => core.listening.tell("sstv", { type: "stop" }),
      decodeRecording: (path, name) => decodeRecording(context, filing, path, name),
      file: (reception, circumstances) => filing.file(reception, circumstances),
      onFiled: (listener) => filing.filed.subscribe(listener),
      async stackRepeats(ids) {
        await restoring.finished(ids);
        return stacking.stackRepeats(ids);
      },
      async settled() {
        await core.listening.caughtUp();
        await filing.settled();
      },
    },
    start() {
      restoring.resume();
      return input.restart();
    },
    async stop() {
      restoring.stop();
      await input.stop();
      await filing.stop();
    },
  };
}
