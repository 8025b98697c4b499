import { InputError } from "../../../../core/input-error.ts";
import type { LinkResult, QuietLink } from "../../../../core/radio/links.ts";
import { inWords, type Objection } from "../../../../core/radio/objections.ts";
import type { FeatureContext, Handlers } from "../../feature.ts";
import type { ClearanceRules } from "../clearance.ts";
import { checkPtt, checkTransmitAudio, type KeyedParts } from "./keyed-links.ts";
import { checkCat, checkMode, checkPorts, checkReceiveAudio } from "./quiet-links.ts";
import { asFailure, found } from "./results.ts";

interface CheckParts extends KeyedParts, Pick<ClearanceRules, "circumstances"> {
  objections(): Objection[];
}

/** "Check my station", on the devices that the running station has open. */
export function checkCalls({ settings, services }: FeatureContext<"radio">, parts: CheckParts) {
  const { desk, sender, clock, circumstances, objections } = parts;

  async function checkInput(): Promise<LinkResult> {
    const { source, name, problem } = services.receiving.status();
    if (source === "off" || source === "simulated")
      return found("failed", "No sound card is being listened to. Choose the radio's as the input.");
    if (problem) return found("failed", problem);
    return checkReceiveAudio(name, (onBlock) => services.receiving.tap(({ samples }) => onBlock(samples)), clock);
  }

  const quiet: Record<QuietLink, () => Promise<LinkResult>> = {
    port: () => checkPorts(settings.get("radio")),
    cat: () => checkCat(desk.transceiver.rig),
    mode: () => checkMode(desk.transceiver.rig, { ...settings.get("radio"), circumstances }),
    receive: checkInput,
  };

  return {
    async checkLink(link) {
      if (sender.status.phase !== "idle")
        throw new InputError("The radio is not checked while it sends. Press Stop first.");
      await desk.follow();
      return quiet[link]().catch(asFailure);
    },
    checkKeyedLink: (link, { id }) => (link === "ptt" ? checkPtt : checkTransmitAudio)(parts, id).catch(asFailure),
    async testPtt(_, { id }) {
      const { state, finding } = await checkPtt(parts, id).catch(asFailure);
      const passed = state !== "failed";
      const microphone = passed && objections().find(({ kind }) => kind === "microphone");
      return { passed, text: microphone ? `The radio keys, but may send no picture. ${inWords(microphone)}` : finding };
    },
  } satisfies Partial<Handlers<"radio">>;
}
