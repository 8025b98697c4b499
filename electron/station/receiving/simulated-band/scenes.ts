/** The pictures that the simulated stations send, as SVG on a sheet of 320 by 240. */
import { type Random, seededRandom } from "../../../../core/random.ts";
import { lettering } from "./lettering.ts";

const repeat = (count: number, draw: (index: number) => string): string =>
  Array.from({ length: count }, (_, index) => draw(index)).join("");

const gradient = (id: string, colours: string[]): string =>
  `<linearGradient id="${id}" x2="0" y2="1">${repeat(colours.length, (at) => `<stop offset="${at / (colours.length - 1)}" stop-color="${colours[at]}"/>`)}</linearGradient>`;

/** Clouds, land or aurora: fractal noise of one colour, opaque where it passes a threshold. */
const noise = (id: string, frequency: string, seed: number, rgb: number[], sharpness: number): string =>
  `<filter id="${id}" x="0" y="0" width="1" height="1" color-interpolation-filters="sRGB">
    <feTurbulence type="fractalNoise" baseFrequency="${frequency}" numOctaves="5" seed="${seed}"/>
    <feColorMatrix values="${rgb.map((part) => `0 0 0 0 ${part}`).join(" ")} ${sharpness} 0 0 0 ${-sharpness * 0.49}"/>
    <feComposite in2="SourceGraphic" operator="in"/></filter>`;

/** A skyline by midpoint displacement. */
function ridge(random: Random, y: number, roughness: number, fill: string): string {
  let heights = [y, y];
  for (let spread = roughness; heights.length < 100; spread *= 0.58) {
    heights = heights.flatMap((height, at, all) =>
      at === 0 ? [height] : [(all[at - 1] + height) / 2 + (random() - 0.5) * spread, height],
    );
  }
  const points = heights.map((height, at) => `${(320 * at) / (heights.length - 1)},${height}`);
  return `<polygon points="0,240 ${points.join(" ")} 320,240" fill="${fill}"/>`;
}

const stars = (random: Random, count: number): string =>
  repeat(
    count,
    () =>
      `<circle cx="${320 * random()}" cy="${170 * random()}" r="${0.3 + 0.7 * random()}" fill="#fff" opacity="${random()}"/>`,
  );

const pines = (random: Random, y: number, fill: string): string =>
  repeat(60, () => {
    const height = 14 + 22 * random();
    return `<path d="M${320 * random()} ${y - height}l${height / 5} ${height}h${-height / 2.5}z" fill="${fill}"/>`;
  });

const TOWER = `<g stroke="#120b22" stroke-width="1.5" fill="none"><path d="M258 215L264 98L270 215M264 98V84"/>
  <path stroke-width=".8" d="M258 212${repeat(7, (step) => `l${11 - 1.4 * step} -8l${1.4 * step - 10.3} -8`)}"/>
  <path d="M234 95L296 85M220 86L250 104M244 83L271 99M266 81L290 95M286 80L306 91"/></g>`;

const label = (y: number) => lettering("SIMULATED", 244, y, 8, "#fff");

function sunset(random: Random): string {
  return `${gradient("sky", ["#1b2566", "#7b3d8f", "#ef6a5b", "#ffc660", "#fff0b0"])}${noise("cloud", ".008 .06", 4, [1, 0.72, 0.55], 3)}
    <rect width="320" height="170" fill="url(#sky)"/><rect width="320" height="170" filter="url(#cloud)" opacity=".7"/>
    <circle cx="112" cy="122" r="36" fill="#fff3c0" opacity=".25"/><circle cx="112" cy="122" r="24" fill="#fffbe0"/>
    ${ridge(random, 138, 62, "#b5567e")}${ridge(random, 158, 56, "#753c78")}${ridge(random, 180, 44, "#41285e")}
    ${pines(random, 218, "#22163c")}${TOWER}${ridge(random, 208, 14, "#120b22")}
    ${lettering("CQ SSTV", 18, 16, 32, "#ffe14d")}${lettering("N0CALL", 18, 202, 25, "#fff")}${label(222)}`;
}

function orbit(random: Random): string {
  const earth = '<circle cx="210" cy="400" r="290"';
  const panel = (x: number) =>
    repeat(
      8,
      (at) => `<rect x="${x + (at >> 1) * 10}" y="${(at % 2) * 10 - 10}" width="9" height="9" fill="#4f7be0"/>`,
    );
  return `${noise("land", ".016 .03", 7, [0.45, 0.55, 0.25], 30)}${noise("cloud", ".03 .07", 2, [1, 1, 1], 5)}
    <rect width="320" height="240" fill="#04060f"/>${stars(random, 160)}
    ${repeat(6, (ring) => `${earth} fill="none" stroke="#58b0ff" stroke-width="${3 + 3 * ring}" opacity=".14"/>`)}
    ${earth} fill="#1459b0"/>${earth} filter="url(#land)"/>${earth} filter="url(#cloud)"/>
    <g transform="translate(246 70) rotate(-22)">${panel(-52)}${panel(13)}<rect x="-10" y="-12" width="20" height="23" rx="2" fill="#e8b74a"/>
    <path d="M0 11V30M-6 -12L-12 -28M6 -12L12 -28" stroke="#ddd"/></g>
    ${lettering("73 DE", 18, 18, 22, "#7fd4ff")}${lettering("N0CALL", 18, 54, 27, "#fff")}${label(222)}`;
}

function aurora(random: Random): string {
  return `${gradient("sky", ["#050b28", "#0a3350", "#12a07a", "#b6f7b0"])}${noise("rays", ".06 .003", 9, [0.35, 1, 0.6], 3.5)}
    <rect width="320" height="190" fill="url(#sky)"/><rect width="320" height="190" filter="url(#rays)" opacity=".65"/>
    ${stars(random, 120)}${ridge(random, 158, 80, "#2b5574")}${pines(random, 206, "#081c2c")}${ridge(random, 200, 12, "#bcd8ea")}
    <path d="M232 212V192L252 176L272 192V212Z" fill="#b0281f"/><path d="M228 194L252 174L276 194" fill="none" stroke="#fff" stroke-width="4"/>
    <rect x="246" y="193" width="12" height="10" fill="#ffd95e"/>
    ${lettering("CQ CQ", 18, 16, 36, "#fff")}${lettering("N0CALL", 18, 204, 24, "#ff6a4d")}${label(224)}`;
}

const SCENES = { sunset, orbit, aurora };
export type Scene = keyof typeof SCENES;

export const sceneSvg = (scene: Scene, width: number, height: number): string =>
  `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 320 240" preserveAspectRatio="none">
    ${SCENES[scene](seededRandom(12))}</svg>`;
