import { copyFile, rm } from "node:fs/promises";
import { DAY_MS } from "../../../core/clock.ts";
import { hasCode, messageOf } from "../../../core/fault.ts";
import { InputError } from "../../../core/input-error.ts";
import { addNote, type PassReport } from "../../../core/orbit/pass-report.ts";
import { PassReports } from "../../store/passes/pass-reports.ts";
import { listParts, recordingPaths } from "../../store/passes/recording-parts.ts";
import type { FeatureContext } from "../feature.ts";
import { fileCutPicture } from "./cut-picture.ts";
import type { ReportSummary, ReportView } from "./status.ts";

const REPORTS_LISTED = 200;

/** Keeps the reports, and puts each pass away once it is over: its recording joined, its repeats stacked. */
export class PassFiling {
  readonly store: PassReports;
  private readonly closing = new AbortController();
  private turn: Promise<void> = Promise.resolve();

  constructor(private readonly context: FeatureContext<"passes">) {
    this.store = new PassReports(context.database);
  }

  /** A full disk must not stop the pass itself. */
  save(report: PassReport): void {
    try {
      this.store.save(report);
    } catch (error) {
      this.context.journal.error("A pass report was not saved", error);
    }
  }

  summaries(): ReportSummary[] {
    return this.store.recent(REPORTS_LISTED).map((report) => ({
      id: report.id,
      satellite: report.satellite,
      pass: report.pass,
      outcome: report.outcome,
      pictureCount: this.store.pictureIds(report).length,
      warnings: report.notes.filter(({ level }) => level === "warning").length,
    }));
  }

  view(id: string): ReportView {
    const report = this.store.require(id);
    return {
      ...report,
      pictures: this.store.pictureIds(report).flatMap((each) => this.context.pictures.get(each) ?? []),
    };
  }

  setDeleted(id: string, deleted: boolean): void {
    if (this.store.require(id).outcome !== "done")
      throw new InputError("That pass is still being worked. Stop it first.");
    this.store.markDeleted(id, deleted ? this.context.clock.now() : null);
    this.context.emit("reportsChanged", undefined);
  }

  exportRecording(id: string) {
    const { satellite, pass } = this.store.require(id);
    const name = `${satellite} ${new Date(pass.aosMs).toISOString().slice(0, 19).replace(/[-:]/g, "")}Z.flac`;
    return this.context.transfers.offer(name, (path) =>
      copyFile(recordingPaths(this.context.folder, id).flac, path).catch((error) => {
        throw hasCode(error, "ENOENT") ? new InputError("That recording is no longer kept.", { cause: error }) : error;
      }),
    );
  }

  /** Call after a crash, before recording resumes. The decoding goes on behind, ahead of putting the pass away. */
  async rescueCutPicture(report: PassReport): Promise<void> {
    const { context } = this;
    const { signal } = this.closing;
    const part = (await listParts(recordingPaths(context.folder, report.id).parts)).at(-1);
    if (!part) return;
    this.turn = this.turn
      .then(async () => {
        if (!(await fileCutPicture(context, report, part, signal))) return;
        const text = "The picture that was arriving when the station stopped was decoded from the recording.";
        addNote(report, { timeMs: context.clock.now(), level: "info", text });
        this.save(report);
        context.emit("reportsChanged", undefined);
      })
      .catch((error) => {
        if (!signal.aborted) context.journal.error("A picture cut by a crash could not be decoded", error);
      });
  }

  /** Whatever a shutdown interrupts is still marked `filing`, and is done again at the next start. */
  file(report: PassReport): void {
    const { host, journal, emit } = this.context;
    const letSleep = host.keepAwake("Filing a satellite pass");
    report.outcome = "filing";
    this.save(report);
    emit("reportsChanged", undefined);
    this.turn = this.turn
      .then(() => this.putAway(report))
      .catch((error) => journal.error("Filing a pass failed", error))
      .finally(letSleep);
  }

  async close(): Promise<void> {
    this.closing.abort();
    await this.turn;
  }

  private async putAway(report: PassReport): Promise<void> {
    const { services, clock, notify, emit } = this.context;
    const steps = {
      "The recording could not be finished.": () => this.joinRecording(report),
      "Repeats could not be stacked.": async () => {
        await services.receiving.settled();
        await services.receiving.stackRepeats(this.store.pictureIds(report));
      },
    };
    const { signal } = this.closing;
    const closed = new Promise((resolve) => signal.addEventListener("abort", resolve, { once: true }));
    for (const [failure, step] of Object.entries(steps)) {
      if (signal.aborted) return;
      await Promise.race([step(), closed]).catch((error) => {
        if (!signal.aborted)
          addNote(report, { timeMs: clock.now(), level: "warning", text: `${failure} ${messageOf(error)}` });
      });
    }
    if (signal.aborted) return;
    report.outcome = "done";
    this.save(report);
    await this.tidy();
    emit("reportsChanged", undefined);
    const count = this.store.pictureIds(report).length;
    notify("info", `The pass of ${report.satellite} is over, with ${count || "no"} picture${count === 1 ? "" : "s"}.`);
  }

  private async joinRecording(report: PassReport): Promise<void> {
    const paths = recordingPaths(this.context.folder, report.id);
    const parts = await listParts(paths.parts);
    if (parts.length === 0) return;
    const { signal } = this.closing;
    const { startMs, seconds, signalDb } = await this.context.core.run(
      "passes",
      "joinRecording",
      { parts, path: paths.flac },
      { signal },
    );
    for (const sample of report.samples)
      sample.signalDb = signalDb[Math.round((sample.timeMs - startMs) / 1000)] ?? null;
    report.recordingSeconds = seconds;
    this.store.save(report);
    await rm(paths.parts, { recursive: true, force: true });
  }

  private async tidy(): Promise<void> {
    const { clock, settings, folder } = this.context;
    const surplus = this.store.recordedBefore(settings.get("passes").keptRecordings);
    for (const report of surplus) this.save({ ...report, recordingSeconds: null });
    for (const id of [...surplus.map((report) => report.id), ...this.store.purgeDeletedBefore(clock.now() - DAY_MS)]) {
      await rm(recordingPaths(folder, id).flac, { force: true });
    }
  }
}
