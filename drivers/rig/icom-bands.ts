import type { RigModel } from "../../core/radio/rig-model.ts";
import { unlessRefused } from "../link/device-error.ts";
import type { Civ } from "./civ.ts";

const SELECT = { main: "07 D0", sub: "07 D1" };
const SELECTED = "07 D2";
const EXCHANGE = "07 B0";

/** A Doppler step is several operations, and a slow bus has no time to ask about the mode in each. */
const TRUSTED_MS = 1000;

type Band = keyof typeof SELECT;

/** These radios have 144, 430 and 1200 MHz, and the IC-9100 short wave too. */
const bandOf = (hz: number) => [1e8, 3e8, 1e9].filter((edgeHz) => hz > edgeHz).length;
export const inSameBand = (aHz: number, bHz: number): boolean => bandOf(aHz) === bandOf(bHz);

/** A satellite radio's two sides. In satellite mode it receives on Main and transmits on Sub, and has no split. */
export class IcomBands {
  private seenOnAtMs = Number.NEGATIVE_INFINITY;

  constructor(
    private readonly civ: Civ,
    private readonly model: () => Promise<RigModel | null>,
  ) {}

  async inSatelliteMode({ afresh = false } = {}): Promise<boolean> {
    if (!afresh && performance.now() - this.seenOnAtMs < TRUSTED_MS) return true;
    const command = (await this.model())?.satelliteMode;
    const on = command !== undefined && (await this.civ.ask(command))[0] === 1;
    this.seenOnAtMs = on ? performance.now() : Number.NEGATIVE_INFINITY;
    return on;
  }

  async setSatelliteMode(on: boolean): Promise<void> {
    const command = (await this.model())?.satelliteMode;
    this.seenOnAtMs = Number.NEGATIVE_INFINITY;
    if (command) await this.civ.set(command, [Number(on)]);
  }

  /** Commands go to the selected side, so this selects `band` and afterwards gives the operator back their choice. */
  async on<Result>(band: Band, work: () => Promise<Result>): Promise<Result> {
    const canTell = !(await this.model())?.lacks?.includes(SELECTED);
    const answer = canTell ? await unlessRefused(this.civ.ask(SELECTED), null) : null;
    const found: Band | null = answer && (answer[0] ? "sub" : "main");
    if (found === band) return work();
    await this.civ.set(SELECT[band]);
    const afterwards = found ?? "main";
    return work().finally(() => (afterwards === band ? undefined : this.civ.set(SELECT[afterwards])));
  }

  /** The two sides cannot share a band, so one takes the other's only by changing places with it. */
  exchange = () => this.civ.set(EXCHANGE);
}
