import { basename } from "node:path";
import { setImmediate as breathe } from "node:timers/promises";
import { messageOf } from "../../../core/fault.ts";
import { InputError } from "../../../core/input-error.ts";
import { restorationName, restorationOf } from "../../../core/sstv/receive/restore/identifier.ts";
import { UnderWay } from "../../../core/turns.ts";
import { CoreLost } from "../../core-process/link/core-process.ts";
import { findPictureIds } from "../../store/archive/find-pictures.ts";
import type { PictureFilter } from "../../store/archive/picture-filter.ts";
import { isDiskFull } from "../../store/durable-file.ts";
import type { KeptAudio } from "../../store/kept-audio.ts";
import type { StoredPicture } from "../../store/picture-details.ts";
import type { Proposals } from "../../store/proposals.ts";
import type { FeatureContext } from "../feature.ts";
import type { Task } from "../tasks.ts";
import type { DecisionReport, RestoreAgainReport } from "./contract.ts";
import { trackInKeptAudio } from "./decode-again.ts";
import { measuredIn } from "./filing.ts";
import type { Restoring } from "./restoring.ts";

type Which = string[] | PictureFilter;
type Outcome = Exclude<keyof RestoreAgainReport, "failures">;

/** So many pictures are looked up between two blocks of audio. */
const LOOKED_UP_AT_ONCE = 100;

function reasonToSkip(picture: StoredPicture, wasSelected: boolean, neural: boolean): Outcome | undefined {
  if (picture.rendering === "stacked") return "stacked";
  if (!picture.hasAudio) return "noAudio";
  if (!wasSelected && restorationOf(picture) === restorationName(neural)) return "upToDate";
}

/** Restores archived pictures again. Each new rendering is a proposal until the operator accepts it. */
export class RestoreAgain {
  private readonly underWay = new UnderWay();

  constructor(
    private readonly context: FeatureContext<"receiving">,
    private readonly audio: KeptAudio,
    private readonly proposals: Proposals,
    private readonly restoring: Restoring,
  ) {}

  run(which: Which): Promise<RestoreAgainReport | undefined> {
    return this.underWay.add(this.context.tasks.run("Restoring again", (task) => this.proposeAll(which, task)));
  }

  /** Undefined if it was cancelled. */
  decide(which: Which, decision: "accept" | "discard"): Promise<DecisionReport | undefined> {
    const ids = this.idsOf(Array.isArray(which) ? which : { ...which, proposed: true });
    const work = async (task?: Task) => {
      const report: DecisionReport = { decided: 0, failures: [] };
      await this.each(ids, report.failures, task, async (id) => {
        if (await this.restoring.inTurn(id, () => this.proposals[decision](id))) report.decided++;
      });
      return report;
    };
    const title = `${decision === "accept" ? "Accepting" : "Discarding"} new renderings`;
    return this.underWay.add(ids.length > 1 ? this.context.tasks.run(title, work) : work());
  }

  /** Finishes what a crash cut short. */
  resume(): void {
    for (const { id, isAccepted } of this.proposals.unfinished()) {
      this.underWay
        .add(this.restoring.inTurn(id, () => this.proposals[isAccepted ? "accept" : "discard"](id)))
        .catch((error) => this.context.journal.error(`The new rendering of picture ${id} was not settled`, error));
    }
  }

  settled(): Promise<void> {
    return this.underWay.idle();
  }

  private idsOf(which: Which): string[] {
    return Array.isArray(which) ? [...new Set(which)] : findPictureIds(this.context.database, which);
  }

  private async proposeAll(which: Which, task: Task): Promise<RestoreAgainReport> {
    const counts = { proposed: 0, alreadyWaiting: 0, upToDate: 0, noAudio: 0, stacked: 0, noRoom: 0 };
    const failures: string[] = [];
    const wanted: string[] = [];
    for (const [index, id] of this.idsOf(which).entries()) {
      if (index % LOOKED_UP_AT_ONCE === 0) await breathe(undefined, { signal: task.signal });
      const picture = this.context.pictures.get(id);
      const reason =
        picture && reasonToSkip(picture, Array.isArray(which), this.context.settings.get("receiving").neural);
      if (reason) counts[reason]++;
      else if (picture) wanted.push(id);
    }
    await this.each(wanted, failures, task, async (id) => {
      counts[await this.restoring.inSpareTime(id, task.signal, () => this.propose(id, task.signal))]++;
    });
    return { ...counts, failures };
  }

  private async propose(id: string, signal: AbortSignal): Promise<Outcome> {
    const { core, pictures, settings } = this.context;
    const { hasAudio, trim, callsign } = pictures.require(id);
    if (!hasAudio) return "noAudio";
    const { neural, audioBudgetMb } = settings.get("receiving");
    if ((await this.proposals.detailsOf(id))?.restoration === restorationName(neural)) return "alreadyWaiting";
    // Room could be made only by deleting audio, which cannot be had again.
    if (this.audio.totalBytes() > audioBudgetMb * 1e6) return "noRoom";

    const { path, track: keptTrack } = await this.audio.open(id);
    const { modeId, lineStartSeconds } = keptTrack;
    // A trim was made against the kept track, and would spoil another.
    const found = trim ? undefined : await core.run("redrawing", "receiveAgain", { path, modeId }, { signal });
    const isAsLong =
      found?.modeId === modeId && found.raw.recording.track.lineStartSeconds.length >= lineStartSeconds.length;
    const track = isAsLong ? trackInKeptAudio(found) : keptTrack;
    const measured = isAsLong && { ...measuredIn(found), callsign: callsign ?? found.callsign };

    const quick = await core.run("redrawing", "drawQuick", { path, track, trim }, { signal });
    const { picture, ...drawn } = await core.run(
      "redrawing",
      "drawRestored",
      { path, track, trim, neural },
      { signal },
    );
    const changes = { ...measured, ...drawn, rendering: "restored" } as const;
    await this.proposals.keep(id, { picture, quick: quick.picture, track, changes });
    return "proposed";
  }

  /** One bad picture does not stop the rest, but a full disk does. */
  private async each(ids: string[], failures: string[], task: Task | undefined, act: (id: string) => Promise<void>) {
    const { core, pictures, journal } = this.context;
    for (const [index, id] of ids.entries()) {
      await breathe(undefined, { signal: task?.signal });
      task?.onProgress(index / ids.length);
      try {
        await act(id);
      } catch (error) {
        task?.signal.throwIfAborted();
        if (isDiskFull(error)) throw error;
        const picture = pictures.get(id);
        if (!picture) continue;
        failures.push(`${basename(picture.file)}: ${messageOf(error)}`);
        if (!(error instanceof InputError)) journal.error(`Picture ${id} was left as it was`, error);
        if (error instanceof CoreLost) await core.listening.caughtUp();
      }
    }
  }
}
