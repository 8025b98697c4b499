import { isDeepStrictEqual } from "node:util";
import { InputError } from "../../../core/input-error.ts";
import type { SstvEvent } from "../../core-process/listeners/sstv.ts";
import { factsInName } from "../../media/file-name.ts";
import { KeptAudio } from "../../store/kept-audio.ts";
import type { Origin } from "../core/listening.ts";
import type { Feature, FeatureContext } from "../feature.ts";
import { type Circumstances, Filing } from "./filing.ts";
import { Input } from "./input.ts";
import { keyOf, LiveView } from "./live-view.ts";
import { hearRecording } from "./recordings.ts";

function circumstancesOf({ source, name, startMs }: Origin, startSeconds: number): Circumstances {
  const timeMs = startMs + 1000 * startSeconds;
  return source === "file"
    ? { source, timeMs, sourceName: name, frequencyHz: factsInName(name).frequencyHz }
    : { source, timeMs };
}

export function createReceiving(context: FeatureContext<"receiving">): Feature<"receiving"> {
  const { core, settings, pictures, tasks, transfers, notify } = context;
  const input = new Input(context);
  const view = new LiveView(context);
  const audio = new KeptAudio(pictures, context.database);
  const fitBudget = () => audio.fit(settings.get("receiving").audioBudgetMb * 1e6, () => false);
  const filing = new Filing(context, audio);

  async function hear(event: SstvEvent, origin: Origin): Promise<void> {
    if (event.type === "unknown-header") {
      return notify(
        "warning",
        `A header with the unknown VIS code ${event.code} was heard. If you know the mode, choose it.`,
      );
    }
    view.hear(event, origin);
    if (event.type !== "finished") return;
    const stored = await filing.file(event.reception, circumstancesOf(origin, event.reception.startSeconds));
    if (stored) view.stored(keyOf(origin, event.id), stored.id);
  }

  async function decodeRecording(path: string, name: string): Promise<string[] | undefined> {
    const found = new Set<string>();
    const stopWatching = pictures.saved.subscribe(({ id, sourceName, revision }) => {
      if (sourceName === name && revision === 1) found.add(id);
    });
    return tasks
      .run(`Decoding ${name}`, async (task) => {
        await hearRecording(context, path, name, task);
        await filing.settled();
        await pictures.settled();
        return [...found];
      })
      .finally(stopWatching);
  }

  filing.filed.subscribe(fitBudget);
  core.listening.on("sstv", hear);
  core.listening.on("meter", (reading) => context.emit("meter", reading));
  core.listening.interrupted.subscribe((streamId) => view.interrupt(streamId));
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
        return decodeRecording(path, name).finally(() => transfers.discard(id));
      },
      audioBytesKept: () => audio.totalBytes(),
    },
    service: {
      status: () => input.status,
      tap: (onBlock) => input.blocks.subscribe(onBlock),
      openSource: (source) => input.openOther(source),
      mute: () => input.mute(),
      isBusy: () => view.isArrivingOffAir,
      finishPicture: () => core.listening.tell("sstv", { type: "stop" }),
      decodeRecording,
      onFiled: (listener) => filing.filed.subscribe(listener),
      async settled() {
        await core.listening.caughtUp();
        await filing.settled();
      },
    },
    start: () => input.restart(),
    async stop() {
      await input.stop();
      await filing.stop();
    },
  };
}
