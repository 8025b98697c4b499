import type { CatProtocol, RigModel } from "../../core/radio/rig-model.ts";
import { RIG_MODELS } from "../../core/radio/rig-models.ts";
import { DeviceError, unlessRefused } from "../link/device-error.ts";

/** Where flrig's dial stands until a radio has answered. */
export const PLACEHOLDER_HZ = 14_070_000;
/** A question costs flrig a quarter of a second. */
const ASK_EVERY_MS = 5000;

/** Something harmless to ask the radio itself, in flrig's notation. */
const QUESTIONS: Record<CatProtocol, (model: RigModel) => string> = {
  icom: ({ civAddress = 0 }) => `xFE xFE x${civAddress.toString(16).toUpperCase()} xE0 x03 xFD`,
  kenwood: () => "ID;",
  yaesu: () => "ID;",
  ft817: () => "x00 x00 x00 x00 x03",
};

const stemOf = ({ id }: RigModel) => id.replace(/s$/, "");

/** flrig's names end as they please: IC-910H, FT-857D, TS-990. */
export const modelInFlrig = (name: string): RigModel | undefined =>
  RIG_MODELS.filter((model) => name.toLowerCase().startsWith(stemOf(model))).sort(
    (a, b) => stemOf(b).length - stemOf(a).length,
  )[0];

/**
 * Whether there is a radio behind flrig. Without one it makes answers up and takes every order. It may then give no
 * name for the radio, but never does so for one that was switched off later, so the radio is asked something itself.
 */
export class FlrigPresence {
  private askedAtMs = Number.NEGATIVE_INFINITY;
  private hasAnswered = false;
  private missing = false;

  constructor(
    private readonly flrig: string,
    private readonly call: (method: string, text?: string) => Promise<string[]>,
  ) {}

  /**
   * Gives flrig's name for the radio, or throws. A radio that was missing is always asked again.
   * An Icom at an unusual address never answers our question, so silence counts only from a radio that has once
   * answered, or if flrig's answer was `suspect` anyway.
   */
  async require(ask: "now" | "when due" | "not now", { suspect = false } = {}): Promise<string> {
    const [name] = await this.call("rig.get_xcvr");
    if (!name) throw this.absence("Switch it on, then press Init in flrig.");
    const model = modelInFlrig(name);
    const isDue = ask === "when due" && performance.now() - this.askedAtMs > ASK_EVERY_MS;
    if (model && (this.missing || ask === "now" || isDue || (suspect && !this.hasAnswered))) {
      const question = QUESTIONS[model.protocol](model);
      // Once more before it is believed: flrig waits only a moment for the answer.
      const answers = (await this.answers(question)) || (!this.missing && (await this.answers(question)));
      this.missing = !answers && (this.missing || this.hasAnswered || suspect);
      this.hasAnswered ||= answers;
      this.askedAtMs = performance.now();
    }
    if (this.missing) throw this.absence("Check its power and its cable.");
    return name;
  }

  private async answers(question: string): Promise<boolean> {
    const [answer = ""] = await unlessRefused(this.call("rig.cat_string", question), []);
    return !answer.startsWith("No response");
  }

  private absence = (remedy: string) => new DeviceError("silent", `The radio does not answer ${this.flrig}. ${remedy}`);
}
