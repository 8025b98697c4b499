/** What choosing a radio from the list fills in. */

import type { PttConfig, RigConfig } from "./rig-config.ts";
import type { RigModel } from "./rig-model.ts";
import { connectionFor } from "./rig-models.ts";

interface Card {
  name: string;
  inputChannels: number;
  outputChannels: number;
}

/** On many cables a high RTS is PTT, so a port that was chosen while it was low has to be chosen again. */
export function rigFor(model: RigModel, before: RigConfig): RigConfig {
  const rig = { ...before, ...connectionFor(model) };
  return rig.rtsHigh && !before.rtsHigh ? { ...rig, path: "" } : rig;
}

/** A line that has been wired for PTT stays in use, and gets no handshake. */
export function wiringFor(model: RigModel, { rig, ptt }: { rig: RigConfig; ptt: PttConfig }) {
  if (ptt.method === "vox" || ptt.method === "cat")
    return { rig: rigFor(model, rig), ptt: { ...ptt, method: model.pttMethod } };
  const rtsKeys = ptt.method === "rts" && (ptt.path === rig.path || !rig.path);
  return { rig: rigFor(rtsKeys ? { ...model, handshake: "none" } : model, rig), ptt };
}

/** Undefined unless just one card could be the radio's: with two, a guess might key one radio and feed the other. */
export function likelyCard({ soundCard }: RigModel, cards: Card[], side: "inputChannels" | "outputChannels") {
  const matches = cards.filter(
    (card) => card[side] > 0 && soundCard?.test(card.name) && !/^Monitor of /.test(card.name),
  );
  return matches.length === 1 ? matches[0].name : undefined;
}
