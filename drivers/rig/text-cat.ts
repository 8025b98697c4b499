import { setTimeout as sleep } from "node:timers/promises";
import { DeviceError } from "../link/device-error.ts";
import type { Link } from "../link/link.ts";
import type { Wire } from "../link/wire.ts";
import { reportedNumber } from "./answers.ts";

export const digits = (value: number, count: number): string => String(Math.round(value)).padStart(count, "0");

const isPtt = (command: string) => /^(TX|RX)/.test(command);

/** "?" means busy as well as no, so it is believed only when it has been said this often. */
const TRIES = 4;
const BUSY_MS = 50;
/** How long a second answer may take to follow a "?". */
const STRAGGLER_MS = 150;

/** The framing that Kenwood and Yaesu share: two letters, parameters, a semicolon. */
export class TextCat {
  /** The rest that the radio needs after each command. */
  pauseMs = 0;

  constructor(private readonly link: Link) {}

  /** The parameters of the answer that begins with `prefix`. */
  ask(command: string, prefix = command): Promise<string> {
    return this.insist(command, async (wire) => {
      wire.write(`${command};`);
      for (;;) {
        const answer = await wire.readLine(";");
        if (answer === "?") return null;
        if (answer.startsWith(prefix) && answer !== prefix) return answer.slice(prefix.length);
      }
    });
  }

  async askNumber(command: string): Promise<number> {
    return reportedNumber(this.link.name, await this.ask(command));
  }

  /**
   * Success is silent, so a question follows: a "?" ahead of its answer is the radio's no.
   * A command that `toggles` is repeated only when it is sure not to have been obeyed.
   */
  async set(command: string, { toggles = false } = {}): Promise<void> {
    await this.insist(command, async (wire) => {
      wire.write(`${command};`);
      if (this.pauseMs) await sleep(this.pauseMs);
      wire.write("ID;");
      for (let refused = false; ; ) {
        const answer = await wire.readLine(";");
        if (/^ID\d/.test(answer)) return refused ? null : answer;
        if (answer !== "?") continue;
        if (refused) return null;
        refused = true;
        // One "?" and no more: it was the question that found the radio busy.
        if (!(await wire.hearsWithin(STRAGGLER_MS))) return toggles ? answer : null;
      }
    });
  }

  /** Both makers count power in watts, and most of their radios give 100. */
  async readPower(): Promise<number> {
    const answer = await this.ask("PC");
    return reportedNumber(this.link.name, answer.slice(amplifierIn(answer).length)) / 100;
  }

  async setPower(share: number): Promise<void> {
    await this.set(`PC${amplifierIn(await this.ask("PC"))}${digits(Math.floor(share * 100 + 1e-6), 3)}`);
  }

  /** All the tries are one exchange, so that a repeated key-down can never follow a release. */
  private insist(command: string, tryOnce: (wire: Wire) => Promise<string | null>): Promise<string> {
    const talk = async (wire: Wire) => {
      for (let tries = 1; ; tries++) {
        const answer = await tryOnce(wire);
        if (answer !== null) return answer;
        if (tries === TRIES) {
          throw new DeviceError(
            "refused",
            `${this.link.name} refused ${command}. Leave its menus, and check its kind.`,
          );
        }
        await sleep(BUSY_MS);
        wire.forget();
      }
    };
    return this.link.exchange(talk, { urgent: isPtt(command) });
  }
}

/** The FTX-1 puts a digit for its amplifier ahead of the three for watts. */
const amplifierIn = (power: string) => (/^[12]...$/.test(power) ? power[0] : "");
