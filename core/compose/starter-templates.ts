/** One contact's worth of templates. The letters are large and outlined, because they must be read through noise. */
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

const FOOT: Draft = { ...at([0, 0.58, 1, 0.42]), kind: "shape", shape: "fade", colour: INK, opacity: 0.8 };
const FROM_ME: Draft[] = [
  small("de", [0.04, 0.845, 0.11, 0.09], { font: "script", align: "left" }),
  text("{mycall}", [0.16, 0.79, 0.8, 0.15], { font: "block", align: "left", ...GOLD }),
];
const TO_THEM = text("{call}", [0.04, 0.06, 0.92, 0.17], { font: "block", align: "left", ...ICE });

const starter = (id: string, name: string, drafts: Draft[]): Template =>
  template.parse({ id, name, layers: drafts.map((draft, index) => ({ ...draft, id: `layer-${index}` })) });

export const STARTER_TEMPLATES: readonly Template[] = [
  starter("cq", "CQ", [
    FOOT,
    text("CQ SSTV", [0.05, 0.07, 0.9, 0.17], ICE),
    text("{mycall}", [0.04, 0.66, 0.92, 0.19], { font: "block", ...GOLD }),
    small("{myname}  {myqth}  {mylocator}", [0.05, 0.895, 0.9, 0.06]),
  ]),
  starter("reply", "Reply", [
    FOOT,
    inset([0.53, 0.3, 0.43, 0.43]),
    TO_THEM,
    small("UR RSV", [0.04, 0.35, 0.4, 0.07], { align: "left" }),
    text("{report}", [0.04, 0.46, 0.44, 0.19], { align: "left" }),
    ...FROM_ME,
  ]),
  starter("report", "Report", [
    FOOT,
    { ...at([0.04, 0.28, 0.92, 0.45]), kind: "shape", shape: "rounded", colour: INK, opacity: 0.62 },
    inset([0.65, 0.36, 0.28, 0.29]),
    TO_THEM,
    small("RSV {report}", [0.075, 0.33, 0.54, 0.11], { align: "left", ...GOLD }),
    small("OP {myname}\nQTH {myqth}\nLOC {mylocator}", [0.075, 0.475, 0.54, 0.22], { align: "left" }),
    ...FROM_ME,
  ]),
  starter("73", "73", [
    FOOT,
    TO_THEM,
    text("73", [0.04, 0.31, 0.42, 0.38], { font: "script", rotation: -6, ...GOLD }),
    text("Thank you\n{name}", [0.48, 0.33, 0.48, 0.24], { font: "script", rotation: -6, outline: 0.7 }),
    small("{date}  {time} UTC", [0.42, 0.655, 0.54, 0.05], { align: "right" }),
    ...FROM_ME,
  ]),
];
