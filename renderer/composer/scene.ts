/** The station, the contact and the clock, as a template sees them. */

import { MINUTE_MS } from "../../core/clock.ts";
import type { Composition } from "../../core/compose/composition.ts";
import { linesLeftOut, macrosIn, unknownMacrosIn } from "../../core/compose/macros.ts";
import type { Template } from "../../core/compose/template.ts";
import { withLine } from "../../core/compose/written-line.ts";
import { isSimulated } from "../../core/logbook/practice.ts";
import type { StoredPicture } from "../../electron/store/picture-details.ts";
import { contactDraft, useContactDraft } from "../contact/contact-draft.ts";
import { heardPictures, useHeardPictures } from "../contact/contact-pictures.ts";
import { picturesOfDraft } from "../contact/draft-rules.ts";
import { currentSettings, liveValue, useLive, useSettings } from "../station/api.ts";
import { stationNow, useNow } from "../station/clock.ts";
import type { Scene } from "./drawing/layers.ts";
import type { Draft } from "./outgoing.ts";

const thisMinute = (): number => MINUTE_MS * Math.floor(stationNow() / MINUTE_MS);

/** Their latest picture, or the one that Reply was pressed for. A third station's must not turn up in a reply. */
function insetPicture(): StoredPicture | undefined {
  const draft = contactDraft();
  // The draft outlasts a simulated picture.
  const isGone = (picture: StoredPicture) =>
    isSimulated(picture) ? !heardPictures().some(({ id }) => id === picture.id) : picture.binnedMs !== null;
  const theirs = picturesOfDraft(draft).filter((picture) => picture.kind !== "sent" && !isGone(picture));
  const chosen = theirs.find(({ id }) => id === draft.answeringId) ?? theirs.at(-1);
  return chosen ?? (draft.call ? undefined : heardPictures().find((picture) => !isSimulated(picture)));
}

/** A missing callsign is shown by a stand-in, and `whatIsMissing` keeps that off the air. */
export function currentScene(): Scene {
  const { operator: me, composing } = currentSettings();
  const written = (callsign: string): string => (composing.slashZeros ? callsign.replaceAll("0", "Ø") : callsign);
  const { call, name, qth, rsvSent, rsvReceived } = contactDraft();
  const { hz, transmitHz } = liveValue("radio", "rig");
  return {
    facts: {
      me: { ...me, callsign: written(me.callsign) || "MY CALL" },
      them: { call: written(call) || "THEIR CALL", name, qth, reportSent: rsvSent, reportReceived: rsvReceived },
      frequencyHz: transmitHz ?? hz,
      nowMs: thisMinute(),
      localHour: new Date(stationNow()).getHours(),
    },
    inset: insetPicture(),
  };
}

export function useScene(): Scene {
  useNow(MINUTE_MS);
  useSettings("operator");
  useContactDraft();
  useLive("radio", "rig");
  useHeardPictures();
  return currentScene();
}

/** The keyboard's letters fill the frame, so nothing goes over them. */
export function compositionOf({ templateId, line, lineY, ...draft }: Draft, templates: Template[]): Composition {
  const layers = templates.find(({ id }) => id === templateId)?.layers ?? [];
  return { ...draft, layers: draft.source.kind === "keyboard" ? [] : withLine(layers, line, lineY) };
}

type Worded = Pick<Composition, "layers"> & Partial<Pick<Composition, "source">>;

const textOf = ({ source, layers }: Worded): string =>
  [source, ...layers].flatMap((part) => (part && "text" in part ? part.text : [])).join("\n");

export const showsTheirCall = (composition: Worded): boolean => macrosIn(textOf(composition)).includes("call");

/** The callsign that a picture needs and does not have yet. */
export function whatIsMissing(composition: Composition): "mycall" | "call" | undefined {
  if (macrosIn(textOf(composition)).includes("mycall") && !currentSettings().operator.callsign) return "mycall";
  return showsTheirCall(composition) && !contactDraft().call ? "call" : undefined;
}

/** Why the words cannot go on the air as they are. */
export function faultInWords(composition: Worded): string | undefined {
  const [unknown] = unknownMacrosIn(textOf(composition));
  return unknown && `${unknown} is not a macro. Correct it, or type %${unknown} to show it.`;
}

/** Why some of the words are not on the picture. */
export function noteOnWords(composition: Worded, { facts }: Scene): string | undefined {
  const last = linesLeftOut(textOf(composition), { ...facts, modeName: "SSTV" }).at(-1);
  return last && `“${last.needs}” is empty, so this is left out: ${last.line}`;
}
