import type { Clock } from "../../../core/clock.ts";
import { Emitter } from "../../../core/emitter.ts";
import type { RigMode } from "../../../core/radio/rig-mode.ts";
import { unlessRefused } from "../../../drivers/link/device-error.ts";
import type { Rig, RigIdentity, TunableRig } from "../../../drivers/rig/rig.ts";

export interface Dial {
  hz: number;
  mode: RigMode | null;
  splitHz: number | null;
}

/** A rig rounds what it is told to its tuning step. */
const ROUNDING_HZ = 100;
/** Asking for split can make an old rig swap its VFOs, which is heard as a click. */
const SPLIT_EVERY_POLLS = 10;

/** Keeps up with a rig's dial, and tells the operator's hand from our own commands. */
export class DialFollower {
  readonly changed = new Emitter();
  /** The same rig, but commands given through this one are known to be ours. */
  readonly rig: TunableRig;
  dial: Dial | null = null;
  /** Asked again after every silence: it may be another radio by then. */
  identity: RigIdentity | null = null;
  turnedByHandAtMs = Number.NEGATIVE_INFINITY;
  /** A rig can lag a command by a poll, so its last reading is as innocent as the value we set. */
  private lastRead: Dial | null = null;
  private commands = { begun: 0, ended: 0 };
  private polls = 0;

  constructor(
    private readonly source: Rig,
    private readonly clock: Clock,
  ) {
    this.rig = {
      name: source.name,
      readFrequency: () => source.readFrequency(),
      readMode: () => source.readMode(),
      readSplit: () => source.readSplit(),
      readSplitMode: async () => (await source.readSplitMode?.()) ?? null,
      readPower: () => source.readPower(),
      readPtt: () => source.readPtt(),
      setFrequency: (hz) => this.command(() => source.setFrequency(hz), { hz }),
      setMode: (mode) => this.command(() => source.setMode(mode), { mode }),
      setSplit: (split) => this.command(() => source.setSplit(split), { splitHz: split?.hz ?? null }),
      setTone: (hz) => source.setTone(hz),
      setPower: (share) => source.setPower(share),
    };
  }

  /** Throws if the rig does not answer, and the dial is then unknown. */
  async poll(): Promise<void> {
    const { begun, ended } = this.commands;
    if (begun !== ended) return;
    try {
      const reading = await this.read();
      if (!this.dial) this.identity = await unlessRefused(this.source.identify(), null);
      // A command of ours overlapped the reading, which may be of the other VFO.
      if (this.commands.begun !== begun) return;
      const near = (known: Dial | null) => known && Math.abs(known.hz - reading.hz) <= ROUNDING_HZ;
      const sameMode = [this.dial, this.lastRead].some((known) => known?.mode === reading.mode);
      if (this.dial && !(sameMode && (near(this.dial) || near(this.lastRead))))
        this.turnedByHandAtMs = this.clock.now();
      this.lastRead = reading;
      this.show(reading);
    } catch (error) {
      this.identity = null;
      this.show(null);
      throw error;
    }
  }

  private async read(): Promise<Dial> {
    const { source, dial } = this;
    const hz = await source.readFrequency();
    const mode = await unlessRefused(source.readMode(), null);
    const askSplit = !dial || this.polls++ % SPLIT_EVERY_POLLS === 0;
    return { hz, mode, splitHz: askSplit ? await unlessRefused(source.readSplit(), null) : dial.splitHz };
  }

  private async command(give: () => Promise<void>, effect: Partial<Dial>): Promise<void> {
    this.commands.begun++;
    try {
      await give();
      if (this.dial) this.show({ ...this.dial, ...effect });
    } finally {
      this.commands.ended++;
    }
  }

  private show(dial: Dial | null): void {
    this.dial = dial;
    this.changed.emit();
  }
}
