/** The station, the contact and the clock, as a template sees them. */

import { MINUTE_MS } from "../../core/clock.ts";
import type { Composition } from "../../core/compose/composition.ts";
import { macrosIn } from "../../core/compose/macros.ts";
import type { Template } from "../../core/compose/template.ts";
import { callOn, isSimulated } from "../../core/logbook/practice.ts";
import { useContactDraft } from "../contact/contact-draft.ts";
import { heardPictures, useHeardPictures } from "../contact/contact-pictures.ts";
import { currentSettings, liveValue, useLive, useSettings } from "../station/api.ts";
import { stationNow, useNow } from "../station/clock.ts";
import type { Scene } from "./drawing/layers.ts";
import type { Draft } from "./outgoing.ts";

const thisMinute = (): number => MINUTE_MS * Math.floor(stationNow() / MINUTE_MS);

/** A missing callsign is shown by a stand-in, and `whatIsMissing` keeps that off the air. */
export function currentScene(): Scene {
  const { operator: me, composing } = currentSettings();
  const written = (callsign: string): string => (composing.slashZeros ? callsign.replaceAll("0", "Ø") : callsign);
  const { call, name, qth, rsvSent, rsvReceived } = useContactDraft.getState();
  const { hz, transmitHz } = liveValue("radio", "rig");
  return {
    facts: {
      me: { ...me, callsign: written(me.callsign) || "MY CALL" },
      them: { call: written(call) || "THEIR CALL", name, qth, reportSent: rsvSent, reportReceived: rsvReceived },
      frequencyHz: transmitHz ?? hz,
      nowMs: thisMinute(),
      localHour: new Date(stationNow()).getHours(),
    },
    // A third station's picture must not turn up in a reply, nor a simulated one in anything but practice.
    inset: heardPictures().find((picture) =>
      isSimulated(picture) ? callOn(picture) === call : !call || !picture.callsign || picture.callsign === call,
    ),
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

/** The keyboard's letters fill the frame, so no template goes over them. */
export function compositionOf({ templateId, ...draft }: Draft, templates: Template[]): Composition {
  const template = draft.source.kind === "keyboard" ? undefined : templates.find(({ id }) => id === templateId);
  return { ...draft, layers: template?.layers ?? [] };
}

/** The callsign that a picture needs and does not have yet. */
export function whatIsMissing({ source, layers }: Composition): "mycall" | "call" | undefined {
  const used = [source, ...layers].flatMap((part) => ("text" in part ? macrosIn(part.text) : []));
  if (used.includes("mycall") && !currentSettings().operator.callsign) return "mycall";
  return used.includes("call") && !useContactDraft.getState().call ? "call" : undefined;
}
