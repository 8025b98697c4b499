/** One contact's worth of templates. The letters are outlined, to be read through noise, and keep to the edges, to show the picture. */
import type { z } from "zod";
import { type layer, type Template, template } from "./template.ts";

type Draft = z.input<typeof layer>;
type Place = [x: number, y: number, width: number, height: number];
type Style = Partial<Extract<Draft, { kind: "text" }>>;

const INK = "#0b0d1c";
const GOLD: Style = { colour: "#fff3b0", lowerColour: "#ffb020" };
const ICE: Style = { colour: "#ffffff", lowerColour: "#8fdcff" };

const at = ([x, y, width, height]: Place) => ({ id: "", x, y, width, height });
const text = (words: string, place: Place, style: Style = {}): Draft => ({
  ...at(place),
  kind: "text",
  text: words,
  outline: 0.9,
  outlineColour: INK,
  shadow: true,
  ...style,
});
const small = (words: string, place: Place, style: Style = {}): Draft =>
  text(words, place, { outline: 0.6, shadow: false, ...style });
const inset = (place: Place): Draft => ({
  ...at(place),
  kind: "inset",
  outline: 0.8,
  outlineColour: "#ffffff",
  shadow: true,
});

const FOOT: Draft = { ...at([0, 0.72, 1, 0.28]), kind: "shape", shape: "fade", colour: INK, opacity: 0.7 };
const FROM_ME: Draft[] = [
  small("de", [0.04, 0.875, 0.08, 0.07], { font: "script", align: "left" }),
  text("{mycall}", [0.13, 0.835, 0.52, 0.11], { font: "block", align: "left", ...GOLD }),
];
const TO_THEM = text("{call}", [0.04, 0.05, 0.6, 0.12], { font: "block", align: "left", ...ICE });
const THEIR_REPORT: Draft[] = [
  text("{report}", [0.68, 0.125, 0.28, 0.12], { align: "right", ...GOLD }),
  small("UR RSV", [0.68, 0.045, 0.28, 0.05], { align: "right" }),
];
const THEIR_PICTURE = inset([0.69, 0.68, 0.27, 0.27]);

const starter = (id: string, name: string, drafts: Draft[]): Template =>
  template.parse({ id, name, layers: drafts.map((draft, index) => ({ ...draft, id: `layer-${index}` })) });

export const STARTER_TEMPLATES: readonly Template[] = [
  starter("cq", "CQ", [
    FOOT,
    text("CQ SSTV", [0.05, 0.06, 0.9, 0.15], ICE),
    text("{mycall}", [0.04, 0.69, 0.92, 0.17], { font: "block", ...GOLD }),
    small("{myname}  {myqth}  {mylocator}", [0.05, 0.9, 0.9, 0.06]),
  ]),
  starter("reply", "Answer", [FOOT, THEIR_PICTURE, TO_THEM, ...THEIR_REPORT, ...FROM_ME]),
  starter("report", "Report", [
    FOOT,
    THEIR_PICTURE,
    TO_THEM,
    ...THEIR_REPORT,
    small("OP {myname}\nQTH {myqth}\nLOC {mylocator}", [0.04, 0.57, 0.6, 0.22], { align: "left" }),
    ...FROM_ME,
  ]),
  starter("73", "73", [
    FOOT,
    TO_THEM,
    text("73", [0.68, 0.69, 0.28, 0.25], { font: "script", rotation: -6, ...GOLD }),
    text("Thank you\n{name}", [0.04, 0.23, 0.5, 0.2], { font: "script", align: "left", outline: 0.7 }),
    small("{date}\n{time} UTC", [0.68, 0.05, 0.28, 0.12], { align: "right" }),
    ...FROM_ME,
  ]),
];
