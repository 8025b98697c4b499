import { isDeepStrictEqual } from "node:util";
import type { Clock } from "../../../core/clock.ts";
import { Emitter } from "../../../core/emitter.ts";
import { messageOf } from "../../../core/fault.ts";
import { InputError } from "../../../core/input-error.ts";
import { behindDial, inUseFor, trueFrequency } from "../../../core/radio/transverter.ts";
import { Turns } from "../../../core/turns.ts";
import type { TunableRig } from "../../../drivers/rig/rig.ts";
import { type Dial, DialFollower } from "./dial-follower.ts";
import type { RadioSettings } from "./settings.ts";
import { NO_RIG, type RigStatus } from "./status.ts";
import { openTransceiver, type Transceiver, wiringOf } from "./transceiver.ts";
import { trueRig } from "./true-rig.ts";

const POLL_MS = 500;
const RETRY_MS = 2000;

/** Keeps a transceiver open that matches the settings, and keeps watch on it. */
export class RadioDesk {
  readonly statusChanged = new Emitter();
  readonly phaseChanged = new Emitter();
  /** A transceiver was closed without its release being confirmed. */
  readonly leftKeyed = new Emitter();
  transceiver!: Transceiver;
  rig: TunableRig | null = null;
  status: RigStatus = NO_RIG;
  private follower: DialFollower | null = null;
  private problems: Pick<RigStatus, "problem" | "pttProblem"> = { problem: null, pttProblem: null };
  private usedAtMs = Number.NEGATIVE_INFINITY;
  private stopWatching = () => {};
  private typedDial: Dial = { hz: 0, mode: null, splitHz: null };
  private halted = false;
  private readonly changes = new Turns();

  constructor(
    private readonly settings: () => RadioSettings,
    private readonly clock: Clock,
    private readonly onFault: (error: unknown) => void,
  ) {
    this.open();
  }

  /** When the operator last turned the dial, keyed the microphone, or worked the radio from the studio. */
  get lastUsedAtMs(): number {
    return Math.max(this.usedAtMs, this.follower?.turnedByHandAtMs ?? this.usedAtMs);
  }

  noteUse(): void {
    this.usedAtMs = this.clock.now();
  }

  /** Without rig control, the operator can say where the dial is. It is forgotten at a restart, being stale by then. */
  noteDial(dial: Partial<Dial>): void {
    this.typedDial = { ...this.typedDial, ...dial };
    this.refresh();
  }

  /** Resolves when the hardware matches the settings. New wiring stops a transmission on the old. */
  follow(): Promise<void> {
    return this.changes.take(async () => {
      if (this.halted) return;
      if (isDeepStrictEqual(wiringOf(this.settings()), this.transceiver.wiring)) return this.refresh();
      await this.shut();
      this.open();
    });
  }

  /** Releases the transmitter for good, and leaves the rig open so that others can put it back. */
  async halt(): Promise<void> {
    this.halted = true;
    await this.transceiver.transmitter.close();
  }

  close(): Promise<void> {
    this.halted = true;
    return this.changes.take(() => this.shut());
  }

  private async shut(): Promise<void> {
    this.stopWatching();
    if (!(await this.transceiver.close())) this.leftKeyed.emit();
  }

  private open(): void {
    const transceiver = openTransceiver(wiringOf(this.settings()), this.clock);
    this.transceiver = transceiver;
    this.follower = transceiver.rig && new DialFollower(transceiver.rig, this.clock);
    this.rig = this.follower && trueRig(this.follower.rig, () => this.settings().transverters);
    this.problems = { problem: null, pttProblem: null };
    this.follower?.changed.subscribe(() => this.refresh());
    transceiver.transmitter.changed.subscribe(() => this.phaseChanged.emit());
    transceiver.transmitter.faults.subscribe(this.onFault);
    const { wiring } = transceiver;
    if (transceiver.rig || wiring.ptt.method !== "vox" || wiring.sequencers.length > 0)
      this.watch(transceiver, this.follower);
    this.refresh();
    this.phaseChanged.emit();
  }

  private watch({ transmitter }: Transceiver, follower: DialFollower | null): void {
    let watching = true;
    let cancel = () => {};
    const explain = (error: unknown) => {
      const text = messageOf(error);
      if (!(error instanceof InputError) && !Object.values(this.problems).includes(text)) this.onFault(error);
      return text;
    };
    const problemOf = (work: Promise<unknown> | undefined) => work?.then(() => null, explain) ?? null;
    const round = async () => {
      // Some rigs report the transmit VFO while keyed, and PTT should have the link to itself.
      if (transmitter.phase === "idle" || transmitter.phase === "preparing") {
        const pttProblem = await problemOf(transmitter.patrol().then((keyedByHand) => keyedByHand && this.noteUse()));
        const problem = await problemOf(follower?.poll());
        if (!watching) return;
        this.problems = { problem, pttProblem };
        this.refresh();
      }
      const { problem, pttProblem } = this.problems;
      cancel = this.clock.after(problem || pttProblem ? RETRY_MS : POLL_MS, round);
    };
    this.stopWatching = () => {
      watching = false;
      cancel();
    };
    void round();
  }

  private refresh(): void {
    const transverters = this.follower ? this.settings().transverters : [];
    const [receiving, transmitting] = [inUseFor("receive", transverters), inUseFor("transmit", transverters)];
    const dial = this.follower ? this.follower.dial : this.typedDial.hz > 0 ? this.typedDial : null;
    const hz = dial ? trueFrequency(dial.hz, receiving) : null;
    const transmitHz = dial ? trueFrequency(dial.splitHz ?? dial.hz, transmitting) : null;
    const through = dial && (behindDial(dial.hz, receiving) ?? behindDial(dial.splitHz ?? dial.hz, transmitting));
    const status: RigStatus = {
      ...this.problems,
      controlled: this.follower !== null,
      hz,
      mode: dial?.mode ?? null,
      transmitHz: transmitHz === hz ? null : transmitHz,
      transverter: through?.name ?? null,
      identity: this.follower?.identity ?? null,
    };
    if (isDeepStrictEqual(status, this.status)) return;
    this.status = status;
    this.statusChanged.emit();
  }
}
