import { InputError } from "../../../core/input-error.ts";
import { inWords, type Objection } from "../../../core/radio/objections.ts";
import type { Verdict } from "./clearance.ts";
import type { Session } from "./session.ts";
import type { Abort } from "./transmitter/abort.ts";

/** Settles what becomes of the objections to a transmission, by who ordered it. */
export class Arbiter {
  /** The studios that put every objection to their operator. Any other program expects to be asked only of the bands. */
  readonly studios = new Set<number>();
  /** Overruled, and not raised again for as long as they stand. */
  private settled: string[] = [];

  constructor(private readonly warn: (text: string) => void) {}

  async judge(objections: Objection[], session: Session, keyDown: Abort): Promise<Verdict> {
    const { clientId } = session;
    if (clientId === null) {
      if (objections.length > 0) throw new InputError(inWords(objections[0]));
      return "go on";
    }
    this.settled = this.settled.filter((text) => objections.some((objection) => objection.text === text));
    const open = objections.filter(({ text }) => !this.settled.includes(text));
    const question = open.find(({ kind }) => kind === "band" || this.studios.has(clientId));
    if (!question) {
      for (const objection of open) this.warn(inWords(objection));
      return "go on";
    }
    if ((await session.ask(question, keyDown)) === "overruled") this.settled.push(question.text);
    return "look again";
  }
}
