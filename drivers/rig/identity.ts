import type { CatProtocol, RigModel } from "../../core/radio/rig-model.ts";
import { RIG_MODELS } from "../../core/radio/rig-models.ts";
import type { Link } from "../link/link.ts";
import type { RigIdentity } from "./rig.ts";

/** Something that a device is asked once, and again after it has been out of touch: it may be another by then. */
export function onceInTouch<Fact>(link: Link, learn: () => Promise<Fact>): () => Promise<Fact> {
  let known: { fact: Fact; losses: number } | undefined;
  return async () => {
    if (known?.losses !== link.losses) known = { fact: await learn(), losses: link.losses };
    return known.fact;
  };
}

/** The radio's own answer counts for more than the operator's choice, unless both fit. */
export function modelAnswering(protocol: CatProtocol, answer: string | null, chosen: RigModel | null): RigModel | null {
  const fits = (model: RigModel | null) => model?.protocol === protocol && model.identities.includes(answer ?? "");
  return fits(chosen) ? chosen : (RIG_MODELS.find(fits) ?? chosen);
}

/** `subset` says what an unknown radio of this protocol still gets. */
export function catIdentity(model: RigModel | null, chosen: RigModel | null, subset: string): RigIdentity {
  if (!model) {
    const sentence = `Afterglow does not know this radio, so it keeps to the common commands: ${subset}. For more, choose its model if it is listed, or use Hamlib.`;
    return { modelId: null, support: "common", sentence, keysDataInput: false };
  }
  const sentence =
    chosen && chosen !== model
      ? `The radio says that it is the ${model.name}, not the ${chosen.name}, and is treated as that. Choose it in Settings.`
      : `The radio is treated as the ${model.name}.`;
  return { modelId: model.id, support: "known", sentence, keysDataInput: false };
}
