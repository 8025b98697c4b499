/** Which filter of the colour wheel each field was taken through. */
import { InputError } from "../../input-error.ts";
import type { Raster } from "../frame.ts";
import { type Colour, type PhaseSettings, WHEEL_ORDERS } from "./wheel-settings.ts";

const COLUMNS = 8;
const ROWS = 6;
const FLAG_LEVELS = { raised: 160, lowered: 64 };
/** Fields searched for the first flag: enough for one flag to be missing. */
const FLAG_SEARCH_FIELDS = 6;
/** Movement alone makes the skipped-to colour, seen two fields ago, look 2/3 as far off as the one seen three ago. */
const CLEARLY_NEARER = 0.45;
const FAINTEST_CUE = 2;

interface Signature {
  flagged: boolean;
  flagLevel: number;
  /** Mean levels on a coarse grid. */
  cells: Float32Array;
}

function signatureOf({ width, height, stride, samples }: Raster, flagLine: number): Signature {
  const cells = new Float32Array(COLUMNS * ROWS);
  let flagSum = 0;
  for (let y = 0; y < height; y++) {
    const row = Math.floor((y * ROWS) / height) * COLUMNS;
    for (let x = 0; x < width; x++) {
      if (y === flagLine) flagSum += samples[y * stride + x];
      else cells[row + Math.floor((x * COLUMNS) / width)] += samples[y * stride + x];
    }
  }
  const flagLevel = flagSum / width;
  return {
    flagged: flagLevel > FLAG_LEVELS.raised,
    flagLevel,
    cells: cells.map((sum) => (sum * cells.length) / (width * height)),
  };
}

const distance = (a: Signature, b: Signature): number =>
  a.cells.reduce((sum, level, cell) => sum + Math.abs(level - b.cells[cell]), 0) / a.cells.length;

export class WheelPhase {
  droppedFields = 0;
  private readonly wheel: readonly Colour[];
  private readonly lastSeen = new Map<Colour, Signature>();
  private readonly waiting: Signature[] = [];
  private due: Colour | undefined;

  constructor(private readonly settings: PhaseSettings) {
    this.wheel = WHEEL_ORDERS[settings.order];
    if (settings.phase !== "flag") this.due = settings.phase;
  }

  /** The colours of the fields that are now known, oldest first. The first few wait for a flag. */
  push(field: Raster): Colour[] {
    this.waiting.push(signatureOf(field, this.settings.flagLine));
    if (!this.due) {
      const flags = this.waiting.map(({ flagged }) => flagged);
      const lowered = this.waiting.slice(-3).filter(({ flagLevel }) => flagLevel < FLAG_LEVELS.lowered);
      if (lowered.length !== 2 || !flags.slice(-3).includes(true)) {
        if (flags.length >= FLAG_SEARCH_FIELDS) this.finish();
        return [];
      }
      this.due = this.turned("green", -flags.lastIndexOf(true));
    }
    return this.waiting.splice(0).map((signature) => this.decide(signature, this.due ?? "green"));
  }

  finish(): void {
    if (this.due) return;
    throw new InputError(
      `Line ${this.settings.flagLine} is not white in one field of three and black in the others, so it is no colour flag. Name the right line, or set the first field's colour by hand.`,
    );
  }

  private decide(signature: Signature, due: Colour): Colour {
    const skippedTo = this.turned(due, 1);
    let colour = this.settings.follow && this.looksMoreLike(signature, skippedTo, due) ? skippedTo : due;
    if (this.settings.phase === "flag") {
      if (signature.flagged) colour = "green";
      else if (colour === "green") colour = due === "green" ? skippedTo : due;
    }
    if (colour !== due) this.droppedFields++;
    this.lastSeen.set(colour, signature);
    this.due = this.turned(colour, 1);
    return colour;
  }

  private looksMoreLike(signature: Signature, rival: Colour, due: Colour): boolean {
    const [rivalSeen, dueSeen] = [this.lastSeen.get(rival), this.lastSeen.get(due)];
    if (!rivalSeen || !dueSeen) return false;
    const fromDue = distance(signature, dueSeen);
    return fromDue > FAINTEST_CUE && distance(signature, rivalSeen) < CLEARLY_NEARER * fromDue;
  }

  private turned(colour: Colour, steps: number): Colour {
    return this.wheel[(((this.wheel.indexOf(colour) + steps) % 3) + 3) % 3];
  }
}
