import { isDeepStrictEqual } from "node:util";
import { InputError } from "../../../core/input-error.ts";
import { KeptAudio } from "../../store/kept-audio.ts";
import { Proposals } from "../../store/proposals.ts";
import type { Feature, FeatureContext } from "../feature.ts";
import { decodeAgain } from "./decode-again.ts";
import { circumstancesOf, Filing } from "./filing.ts";
import { Input } from "./input.ts";
import { LiveView } from "./live-view.ts";
import { decodeRecording } from "./recordings.ts";
import { RestoreAgain } from "./restore-again.ts";
import { Restoring } from "./restoring.ts";
import { Stacking } from "./stacking.ts";
import { withoutNetwork } from "./without-network.ts";

export function createReceiving(context: FeatureContext<"receiving">): Feature<"receiving"> {
  const { core, settings, pictures, tasks, notify } = context;
  const input = new Input(context);
  const view = new LiveView();
  const audio = new KeptAudio(pictures, context.database);
  const filing = new Filing(context, audio);
  const proposals = new Proposals(pictures, context.database);
  const restoring = new Restoring(context, audio, proposals, fitBudget);
  const again = new RestoreAgain(context, audio, proposals, restoring);
  const stacking = new Stacking(context, audio);

  function fitBudget(): Promise<void> {
    const budgetBytes = settings.get("receiving").audioBudgetMb * 1e6;
    return audio
      .fit(budgetBytes, (id) => restoring.needsAudioOf(id))
      .catch((error) => context.journal.error("Old audio was not deleted", error));
  }

  core.listening.found.subscribe(({ found, origin, key }) =>
    filing.file(found, circumstancesOf(found, origin, key, context.clock.now())),
  );
  core.listening.on("sstv", (event, origin) =>
    event.type === "unknown-header"
      ? notify(
          "warning",
          `A header with the unknown VIS code ${event.code} was heard. If you know the mode, choose it.`,
        )
      : view.hear(event, origin),
  );
  view.rows.subscribe((rows) => context.emit("rows", rows));
  view.changed.subscribe((live) => context.publish("live", live));
  core.listening.on("meter", (reading) => context.emit("meter", reading));
  core.listening.interrupted.subscribe((streamId) => view.interrupt(streamId));
  core.link.restarted.subscribe(({ crashLoop }) => crashLoop || setImmediate(() => restoring.resume()));
  filing.drawn.subscribe(({ found, picture, heardAs }) => heardAs && view.drawn(heardAs.key, found.modeId, picture));
  filing.filed.subscribe(({ picture: { id, source, hasAudio }, heardAs }) => {
    if (heardAs) view.stored(heardAs.key, id);
    if (hasAudio) restoring.enqueue(id, source !== "file");
  });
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
      async decodeRecording(uploadId) {
        const found = await decodeRecording(context, filing, uploadId, {
          standingOrders: core.listening.standingOrders,
        });
        return found?.map(({ id }) => id);
      },
      previewTrim: async ({ id, trim }) =>
        (await core.run("redrawing", "drawQuick", { ...(await audio.open(id)), trim })).picture,
      trim: ({ id, trim }) => restoring.redraw(id, trim.slantPpm || trim.phaseMs ? trim : null),
      decodeAgain: ({ id, modeId }) =>
        tasks.run("Decoding again", (task) =>
          decodeAgain({ core, pictures, audio, filing, restoring }, id, modeId ?? undefined, task),
        ),
      restoreAgain: (which) => again.run(which),
      proposal: (id) => proposals.detailsOf(id),
      decideOnProposals: ({ which, decision }) => again.decide(which, decision),
      withoutNetwork: (id) => withoutNetwork(context, audio, id),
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
      filing,
      view,
      status: () => input.status,
      tap: (onBlock) => input.blocks.subscribe(onBlock),
      takeInput: (source) => input.takeOver(source),
      mute: () => input.mute(),
      isBusy: () => view.isArrivingOffAir,
      finishPicture: () => core.listening.tell("sstv", { type: "stop" }),
      decodeRecording: (uploadId, options) => decodeRecording(context, filing, uploadId, options),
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
      again.resume();
      restoring.resume();
      return input.restart();
    },
    async stop() {
      restoring.stop();
      await input.stop();
      await filing.stop();
      await again.settled();
    },
  };
}
