import { DeviceError } from "../link/device-error.ts";
import type { Link } from "../link/link.ts";
import type { Wire } from "../link/wire.ts";
import { reportedNumber } from "./answers.ts";

export const digits = (value: number, count: number): string => String(Math.round(value)).padStart(count, "0");

const isPtt = (command: string) => /^(TX|RX)/.test(command);

/** The framing that Kenwood and Yaesu share: two letters, parameters, a semicolon. */
export class TextCat {
  private model?: string;

  constructor(private readonly link: Link) {}

  /** The parameters of the answer. */
  ask(command: string): Promise<string> {
    const talk = async (wire: Wire) => {
      wire.write(`${command};`);
      for (;;) {
        const answer = await wire.readLine(";");
        if (answer === "?") throw this.refusal(command);
        if (answer.startsWith(command) && answer !== command) return answer.slice(command.length);
      }
    };
    return this.link.exchange(talk, { urgent: isPtt(command) });
  }

  async askNumber(command: string): Promise<number> {
    return reportedNumber(this.link.name, await this.ask(command));
  }

  /** Success is silent, so a question follows: a "?" ahead of its answer is the radio's no. */
  set(...commands: string[]): Promise<void> {
    const talk = async (wire: Wire) => {
      wire.write(`${commands.join(";")};ID;`);
      let refused = false;
      for (let answer = ""; !/^ID\d/.test(answer); ) {
        answer = await wire.readLine(";");
        refused ||= answer === "?";
      }
      if (refused) throw this.refusal(commands.join(";"));
    };
    return this.link.exchange(talk, { urgent: isPtt(commands[0]) });
  }

  async modelId(): Promise<string> {
    this.model ??= await this.ask("ID");
    return this.model;
  }

  /** Both makers count power in watts, and most of their radios give 100. */
  readPower = async () => (await this.askNumber("PC")) / 100;
  setPower = (share: number) => this.set(`PC${digits(Math.floor(share * 100 + 1e-6), 3)}`);

  private refusal(command: string): DeviceError {
    return new DeviceError("refused", `${this.link.name} refused ${command}. Leave its menus, and check its kind.`);
  }
}
