import { join } from "node:path";
import { pause } from "../../../core/clock.ts";
import { InputError } from "../../../core/input-error.ts";
import type { CountryFile } from "../../../core/logbook/dxcc/country-file.ts";
import { UnderWay } from "../../../core/turns.ts";
import { type Database, DatabaseFault, explainDatabaseError, openDatabase } from "../../store/database.ts";
import type { JobInput, JobName, JobResult } from "../../store/jobs.ts";
import { countryFileOf } from "../../store/log/country-file.ts";
import { ContactEditor } from "../../store/log/edit-contacts.ts";
import { LOG_DATABASE, LOG_MIGRATIONS } from "../../store/log/schema.ts";
import { runJob } from "../../store/run-job.ts";
import type { FeatureContext } from "../feature.ts";
import type { Task } from "../tasks.ts";

/** Enough to search a few hundred thousand contacts without reading the disk. */
const CACHE_KIB = 64 * 1024;
const RETRY_MS = 100;
const LONGEST_WAIT_MS = 10 * 60_000;

const isBusy = (error: unknown) => (error as { code?: string }).code?.startsWith("SQLITE_BUSY");

/** Holds the station's log open, or the reason why it cannot be, and tells the studios when it changes. */
export class LogKeeper {
  readonly path: string;
  private database?: Database;
  private countries?: CountryFile;
  private fault?: InputError;
  private revision = 0;
  private seenVersion: unknown;
  private lookFailed = false;
  private readonly jobs = new UnderWay();

  constructor(private readonly context: FeatureContext<"logbook">) {
    this.path = join(context.folder, LOG_DATABASE);
  }

  open(): void {
    try {
      this.database = openDatabase(this.path, LOG_MIGRATIONS);
      // This thread also releases the transmitter, so it never waits for a lock: `edit` tries again instead.
      this.database.pragma("busy_timeout = 0");
      this.database.pragma(`cache_size = -${CACHE_KIB}`);
      this.fault = undefined;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      this.fault = error;
      this.context.journal.error(error.message);
    }
    this.announce();
  }

  async close(): Promise<void> {
    const { database } = this;
    this.database = this.countries = undefined;
    await this.jobs.idle();
    database?.close();
  }

  get isOpen(): boolean {
    return this.database !== undefined;
  }

  get db(): Database {
    if (this.database) return this.database;
    throw new InputError(
      this.fault ? "The log cannot be opened. The Log workspace says why." : "The log is closed just now.",
    );
  }

  get countryFile(): CountryFile {
    this.countries ??= countryFileOf(this.db);
    return this.countries;
  }

  /** A small change, on disk when this resolves. While an import holds the log, it waits its turn. */
  async edit<Result>(change: (editor: ContactEditor) => Result): Promise<Result> {
    for (let waitedMs = 0; ; waitedMs += RETRY_MS) {
      try {
        const result = change(new ContactEditor(this.db, this.countryFile));
        this.announce();
        return result;
      } catch (error) {
        if (!isBusy(error) || waitedMs > LONGEST_WAIT_MS) throw explainDatabaseError(error, this.path);
      }
      await pause(this.context.clock, RETRY_MS);
    }
  }

  /** Long work in a worker. */
  async job<Name extends JobName>(name: Name, input: JobInput<Name>, task?: Task): Promise<JobResult<Name>> {
    const running = runJob({ folder: this.context.folder, nowMs: this.context.clock.now() }, name, input, task);
    try {
      return await this.jobs.add(running);
    } finally {
      if (name === "replaceCountryFile") this.countries = undefined;
      this.noticeChanges();
    }
  }

  /** As `job`, for work on the log itself, shown with its progress. Undefined if it was cancelled. */
  task<Name extends JobName>(title: string, name: Name, input: JobInput<Name>): Promise<JobResult<Name> | undefined> {
    this.requireOpen();
    return this.context.tasks.run(title, (task) => this.job(name, input, task));
  }

  requireOpen(): void {
    void this.db;
  }

  /** Picks up what a worker or the command line has written. */
  noticeChanges(): void {
    if (this.database && this.dataVersion() !== this.seenVersion) this.announce();
  }

  private dataVersion(): unknown {
    try {
      const version = this.database?.pragma("data_version", { simple: true });
      this.lookFailed = false;
      return version;
    } catch (error) {
      // A lock passes, and the next look will tell. Nothing is thrown: the edit before this look is already on disk.
      if (!isBusy(error) && !this.lookFailed) {
        this.lookFailed = true;
        this.context.journal.error("The log could not be checked for changes", error);
      }
      return this.seenVersion;
    }
  }

  private announce(): void {
    this.seenVersion = this.dataVersion();
    const { fault } = this;
    const known = fault instanceof DatabaseFault ? fault : undefined;
    this.context.publish("status", {
      revision: ++this.revision,
      fault: fault ? { finding: known?.finding ?? fault.message, backup: known?.backup ?? null } : null,
    });
  }
}
