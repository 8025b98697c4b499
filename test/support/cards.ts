/** Cards as stations draw them, made up from a seed, with what each says. */
import { seededRandom } from "../../core/random.ts";

const PREFIXES =
  `DL DK DO DG G M 2E GM MM GW F ON PA PD PE I IK IZ IU EA EB CT OE HB9 OK OM SP SQ HA YO LZ SV 9A S5 E7 OZ SM LA OH ES LY
  YL UA R RA UR UT EW K W N KB KC KD WA WB AA AC VE VA XE PY LU CE JA JH JR 7K VK ZL ZS BG YB HL VU 4X TA EI`.split(
    /\s+/,
  );
const NAMES = ["Tom", "Anna", "Mike", "Gino", "Nick", "Hans", "Lola", "Will", "Jan", "Rosa"];
const BOASTS = [
  "IC-7300 50W",
  "FT-991A 100W",
  "PD120",
  "G5RV ANT",
  "20m 14.230 MHz",
  "GOOD SIGNAL",
  "2025-03-14 18:05",
  "HAPPY NEW YEAR",
  "MIKE IN LONDON",
];
const COLOURS = [
  "#fff",
  "#ff0",
  "#f22",
  "#0f4",
  "#0ff",
  "#24f",
  "#f80",
  "#f4f",
  "#111",
  "url(#rainbow)",
  "url(#rainbow)",
];
const DARK = ["#24f", "#111", "#f22"];

const pick = (random, items) => items[Math.floor(random() * items.length)];
const letters = (random, count, span = 26) =>
  Array.from({ length: count }, () => String.fromCharCode(65 + span * random())).join("");

function callFrom(random) {
  const prefix = pick(random, PREFIXES);
  const digits = prefix === "HB9" ? "" : random() < 0.02 ? pick(random, [25, 50, 75]) : Math.floor(10 * random());
  const stroke = random() < 0.05 ? pick(random, ["/P", "/QRP", "/M"]) : "";
  return prefix + digits + letters(random, pick(random, [2, 2, 3, 3, 3, 3, 3])) + stroke;
}

/** Each gives rows of [text, x, baseline, size, anchor], and may withhold what its card does not say. */
const LAYOUTS = {
  cq: ({ from }) => ({
    rows: [
      ["CQ SSTV", 160, 60, 46],
      [from, 160, 215, 48],
    ],
    to: null,
    report: null,
  }),
  cqDe: ({ from, boast }) => ({
    rows: [
      ["CQ CQ CQ", 160, 50, 36],
      [`de ${from} K`, 160, 150, 34],
      [boast, 160, 230, 18],
    ],
    to: null,
    report: null,
  }),
  oneLine: ({ from, to, report }) => ({
    rows: [
      [`${to} de ${from}`, 160, 44, 27],
      [`RSV ${report}`, 160, 220, 34],
    ],
  }),
  capitals: ({ from, to, report, boast }) => ({
    rows: [
      [boast, 160, 30, 18],
      [`UR ${report}`, 160, 120, 34],
      [`${to} DE ${from}`, 160, 230, 26],
    ],
  }),
  corners: ({ from, to, report }) => ({
    rows: [
      [to, 8, 58, 38, "start"],
      [report, 8, 100, 38, "start"],
      [from, 312, 240, 38, "end"],
    ],
    header: true,
  }),
  withInset: ({ from, to, report }) => ({
    rows: [
      [to, 8, 50, 40, "start"],
      [report, 8, 95, 36, "start"],
      ["CQ SSTV", 240, 105, 17],
      [`de ${to}`, 240, 160, 17],
      [from, 160, 240, 40],
    ],
  }),
  stacked: ({ from, to, report, name }) => ({
    rows: [
      [to, 160, 48, 40],
      [`${report} OP ${name}`, 160, 110, 26],
      ["de", 160, 170, 28],
      [from, 160, 220, 42],
    ],
  }),
  thanks: ({ from, to }) => ({
    rows: [
      [`TNX QSO ${to}`, 160, 44, 28],
      ["73", 230, 130, 56],
      [`de ${from}`, 160, 232, 38],
    ],
    report: null,
  }),
  ownCard: ({ from, name, boast }) => ({
    rows: [
      [from, 10, 56, 48, "start"],
      [`OP ${name}`, 10, 96, 24, "start"],
      [boast, 310, 240, 18, "end"],
    ],
    to: null,
    report: null,
  }),
  signedAbove: ({ from, to, report }) => ({
    rows: [
      [from, 160, 50, 42],
      [`${to} UR ${report}`, 160, 225, 30],
    ],
  }),
  unsigned: ({ to, report, name }) => ({
    rows: [
      [to, 160, 52, 42],
      [report, 60, 120, 36],
      [`73 de ${name.toUpperCase()}`, 160, 230, 30],
    ],
    from: null,
  }),
};

const rainbow = ["#f0f", "#f00", "#ff0", "#0f0", "#0ff"].map(
  (colour, at) => `<stop offset="${at / 4}" stop-color="${colour}"/>`,
);

/** Something like a landscape out of focus. */
export const backdropSvg = (seed) =>
  `<filter id="land" x="0" y="0" width="1" height="1" color-interpolation-filters="sRGB">
    <feTurbulence type="${seed % 2 ? "fractalNoise" : "turbulence"}" baseFrequency="${0.008 * (1 + (seed % 5))}" numOctaves="5" seed="${seed}"/>
    <feColorMatrix values="1 .5 0 0 -.3  .4 1 0 0 -.25  0 .5 1 0 -.3  0 0 0 0 1"/></filter><rect width="320" height="256" filter="url(#land)"/>`;

export const sheetSvg = (content) =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="320" height="256">${content}</svg>`;

/** `given` fixes any of `layout`, `from`, `to`, `report` and `backdrop`. */
export function drawCard(seed, fonts = ["sans-serif"], given = {}) {
  const random = seededRandom(seed);
  const says = {
    from: callFrom(random),
    to: callFrom(random),
    report: pick(random, ["595", "595", "575", "585", "454", "355", "599"]),
    ...given,
  };
  const layout = given.layout ?? pick(random, Object.keys(LAYOUTS));
  const { rows, header, ...withheld } = LAYOUTS[layout]({
    ...says,
    name: pick(random, NAMES),
    boast: pick(random, BOASTS),
  });
  const [font, colour] = [pick(random, fonts), given.colour ?? pick(random, COLOURS)];
  const style = `font-family="${font}" font-weight="${random() < 0.8 ? 700 : 400}" font-style="${random() < 0.15 ? "italic" : "normal"}"`;
  const ink = `fill="${colour}" stroke="${DARK.includes(colour) ? "#fff" : "#000"}" stroke-width="${pick(random, [0, 2, 3, 4])}" paint-order="stroke"`;
  const zero = random() < 0.5 ? "Ø" : "0";
  const slashed = (text) =>
    [says.from, says.to].reduce((all, call) => all.replace(call, call.replaceAll("0", zero)), text);
  const lettering = rows.map(([text, x, y, size, anchor = "middle"]) => {
    const fitted = Math.min(size, 300 / (0.72 * text.length));
    return `<text x="${x}" y="${y}" font-size="${fitted}" text-anchor="${anchor}" ${style} ${ink}>${slashed(text)}</text>`;
  });
  const band = header
    ? `<rect width="320" height="16" fill="#8fd"/><g font-family="sans-serif" font-size="13" fill="#800"><text x="3" y="13">${says.from}</text><text x="200" y="13">MMSSTV Ver 1.13</text></g>`
    : "";
  const svg = sheetSvg(
    `<linearGradient id="rainbow">${rainbow.join("")}</linearGradient>${given.backdrop ?? backdropSvg(seed)}${band}${lettering.join("")}`,
  );
  return { svg, layout, font, from: says.from, to: says.to, report: says.report, ...withheld };
}
