import { randomBytes } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import { messageOf } from "../../../core/fault.ts";
import { InputError } from "../../../core/input-error.ts";
import { dialsFor } from "../../../core/orbit/doppler.ts";
import { elementAgeDays, isStale } from "../../../core/orbit/elements/elements.ts";
import { Observer } from "../../../core/orbit/observer.ts";
import { addNote, newReport, ownsPicture, type PassReport } from "../../../core/orbit/pass-report.ts";
import type { RotorConfig } from "../../../core/orbit/rotor/config.ts";
import { isDue, isSamePass, TRACKABLE_AHEAD_MS } from "../../../core/orbit/schedule.ts";
import { Turns } from "../../../core/turns.ts";
import type { NewPicture } from "../../store/picture-details.ts";
import type { FeatureContext } from "../feature.ts";
import type { Devices } from "./devices.ts";
import type { PassFiling } from "./pass-filing.ts";
import { PassRecorder } from "./pass-recorder.ts";
import { LISTEN_MARGIN_MS, PassRun } from "./pass-run.ts";
import { pictureLabels } from "./picture-labels.ts";
import type { Sky } from "./sky.ts";
import type { CurrentSatellite } from "./status.ts";

/** Time enough for the rotor to cross its whole range before the rise. */
export function leadMs(rotor: RotorConfig): number {
  const azimuthSeconds = (rotor.maxAzimuthDeg - rotor.minAzimuthDeg) / rotor.azimuthDegPerSecond;
  const elevationSeconds = (rotor.maxElevationDeg - rotor.minElevationDeg) / rotor.elevationDegPerSecond;
  return 1000 * (30 + (rotor.kind === "none" ? 0 : Math.min(900, Math.max(azimuthSeconds, elevationSeconds))));
}

/** Works one pass at a time: the one the operator tracks, or else the armed one whose time has come. */
export class Dispatcher {
  private active: { run: PassRun; recorder: PassRecorder } | null = null;
  /** A picture can be stored a little after its pass has ended. */
  private lastRun: PassRun | null = null;
  /** A change of pass is under way. */
  private turning = 0;
  private readonly turns = new Turns();
  private letSleep: (() => void) | undefined;
  private shownCurrent: CurrentSatellite | null = null;

  constructor(
    private readonly context: FeatureContext<"passes">,
    private readonly parts: { sky: Sky; devices: Devices; filing: PassFiling; makeWay(): Promise<void> },
  ) {}

  get run(): PassRun | null {
    return this.active?.run ?? null;
  }

  get current(): CurrentSatellite | null {
    const { run } = this;
    if (!run?.hearing) return null;
    const { satellite: name, pass } = run.report;
    const atSatellite = dialsFor({ ...run.channel, downlinkOffsetHz: 0, uplinkOffsetHz: 0 }, run.tuning.spotHz, 0);
    const elevationDeg = Math.round(run.observer.look(run.orbit, this.context.clock.now())?.elevationDeg ?? 0);
    const logName = this.parts.sky.listing(pass.catalogNumber)?.satellite.logName || name;
    return { catalogNumber: pass.catalogNumber, name, logName, elevationDeg, ...atSatellite };
  }

  labelsFor(picture: NewPicture) {
    const run = [this.run, this.lastRun].find((each) => each && ownsPicture(each.report, picture));
    return run ? pictureLabels(run, picture) : undefined;
  }

  /** Takes up whatever a crash or a shutdown left: a pass still in the sky carries on, and the rest are put away. */
  recover(): Promise<void> {
    return this.inTurn(async () => {
      const nowMs = this.context.clock.now();
      for (const report of this.parts.filing.store.unfinished()) {
        const open = report.heard.findLast(({ toMs }) => toMs === null);
        if (open) {
          open.toMs = Math.min(nowMs, report.pass.losMs + LISTEN_MARGIN_MS);
          await this.parts.filing.rescueCutPicture(report);
        }
        if (report.outcome === "filing" || !this.parts.sky.place) {
          this.parts.filing.file(report);
          continue;
        }
        const over = nowMs >= report.pass.losMs;
        const text = over
          ? "The station was not running at the end of this pass."
          : "The station was restarted, and carried on.";
        addNote(report, { timeMs: nowMs, level: over ? "warning" : "info", text });
        await this.finish();
        this.begin(report);
        if (!over) continue;
        await this.finish();
        if (this.parts.devices.rotor?.config.parkAfterPass) this.parts.devices.rotor.park();
      }
    });
  }

  track(which: { catalogNumber: number; peakMs: number; channelId: string }, attended: boolean): Promise<void> {
    return this.inTurn(async () => {
      const { satellite, channel, pass, elements } = this.parts.sky.require(which);
      if (attended && pass.aosMs > this.context.clock.now() + TRACKABLE_AHEAD_MS) {
        throw new InputError("That pass is more than 15 minutes away. Arm it, and the station will work it by itself.");
      }
      await this.parts.makeWay();
      await this.finish({ park: false });
      const id = `${new Date(pass.aosMs).toISOString().slice(0, 19).replace(/[-:]/g, "")}Z-${pass.catalogNumber}-${randomBytes(2).toString("hex")}`;
      this.begin(newReport(id, { satellite: satellite.name, channel, pass, elements, attended }));
    });
  }

  stop(): Promise<void> {
    return this.inTurn(() => {
      this.run?.note("info", "You stopped it.");
      return this.finish({ park: false });
    });
  }

  async tick(nowMs: number): Promise<void> {
    if (this.turning === 0) this.dispatch(nowMs);
    const { active } = this;
    if (!active) return;
    await active.run.tick(nowMs);
    if (this.active === active) this.show();
  }

  /** Hands the rig back but leaves the report open, so that the next start carries on with it. */
  close(): Promise<void> {
    return this.inTurn(async () => {
      const { active } = this;
      this.active = null;
      await Promise.all([active?.run.end({ park: false }), active?.recorder.close()]);
      if (active) active.run.save();
      this.letSleep?.();
    });
  }

  private dispatch(nowMs: number): void {
    const { passes } = this.parts.sky.outlook;
    const { run } = this;
    const awake = run !== null || passes.some(isDue);
    if (awake) this.letSleep ??= this.context.host.keepAwake("A satellite pass is armed");
    else this.letSleep = void this.letSleep?.();

    const soonMs = nowMs + leadMs(this.context.settings.get("passes").rotor);
    const due = passes.find((pass) => isDue(pass) && pass.aosMs <= soonMs && pass.losMs > nowMs + LISTEN_MARGIN_MS);
    const report = (error: unknown) => this.context.journal.error("A pass could not be started or ended", error);
    if (run) {
      const { pass, attended } = run.report;
      const listed = passes.find((each) => isSamePass(each, pass));
      const disarmed = !attended && listed !== undefined && !isDue(listed);
      const over = nowMs > pass.losMs + (due && due !== listed ? 0 : LISTEN_MARGIN_MS);
      if (over || disarmed) this.inTurn(() => this.finish({ park: !due || due === listed })).catch(report);
    } else if (due?.booking) {
      this.track({ ...due, channelId: due.booking.channelId }, false).catch(report);
    }
  }

  private begin(report: PassReport): void {
    const { sky, devices, filing } = this.parts;
    const { context } = this;
    const { place } = sky;
    if (!place) return;
    const { id: channelId } = report.channel;
    const run = new PassRun(
      {
        report,
        observer: new Observer(place),
        equipment: devices,
        channel: () => sky.listing(report.pass.catalogNumber, channelId)?.channel ?? report.channel,
        save: () => filing.save(report),
        onWarning: (text) => context.notify("warning", `${report.satellite}: ${text}`),
      },
      context.clock.now(),
    );
    this.active = { run, recorder: new PassRecorder(context, run) };
    run.save();
    if (isStale(report.elements, report.pass.aosMs)) {
      run.note(
        "warning",
        `The elements were ${Math.abs(elementAgeDays(report.elements, report.pass.aosMs)).toFixed(0)} days old. Update them.`,
      );
    }
    context.emit("reportsChanged", undefined);
    this.show();
    void this.pointRotor();
  }

  /** Also gives the rotor back to the pass after an alarm, a Stop or a jog. */
  async pointRotor(): Promise<void> {
    const { run } = this;
    const { rotor } = this.parts.devices;
    if (!run || !rotor) return;
    const { elements, pass } = run.report;
    const { orders } = rotor;
    try {
      const plan = await this.context.core.run("passes", "plan", {
        elements,
        place: run.observer.place,
        pass,
        rotor: rotor.config,
      });
      // A Stop pressed while the plan was being made still holds.
      if (rotor.orders === orders) run.fly(plan);
    } catch (error) {
      if (this.run === run) run.note("warning", `The rotor's moves could not be planned. ${messageOf(error)}`);
      else this.context.journal.error("A rotor's moves could not be planned", error);
    }
  }

  private async finish({ park } = { park: true }): Promise<void> {
    if (!this.active) return;
    const { run, recorder } = this.active;
    [this.active, this.lastRun] = [null, run];
    // Once the rig is back on its band, the rest of a picture would be someone else's signal.
    if (run.hearing && run.channel.signal === "sstv") this.context.services.receiving.finishPicture();
    await Promise.all([run.end({ park }), recorder.close()]);
    this.show();
    this.parts.filing.file(run.report);
  }

  private show(): void {
    const { active, current } = this;
    this.context.publish("tracking", active?.run.status(active.recorder.check(this.context.clock.now())) ?? null);
    if (!isDeepStrictEqual(current, this.shownCurrent)) this.context.publish("current", current);
    this.shownCurrent = current;
  }

  private inTurn(change: () => Promise<void>): Promise<void> {
    this.turning++;
    return this.turns.take(() => change().finally(() => this.turning--));
  }
}
