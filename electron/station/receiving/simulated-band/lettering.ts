/** Capitals as strokes on a grid of 4 by 6, so the simulated stations need no font. */
const GLYPHS: Record<string, string> = {
  A: "M0 6L2 0L4 6M.7 4.2H3.3",
  C: "M3.9 1Q3.3 0 2.1 0Q0 0 0 3Q0 6 2.1 6Q3.3 6 3.9 5",
  D: "M0 0V6H1.5Q4 6 4 3Q4 0 1.5 0Z",
  E: "M3.7 0H.2V6H3.7M.2 2.9H3.2",
  I: "M2 0V6M.8 0H3.2M.8 6H3.2",
  L: "M.3 0V6H3.8",
  M: "M0 6V0L2 4L4 0V6",
  N: "M0 6V0L4 6V0",
  Q: "M2 0Q0 0 0 3Q0 6 2 6Q4 6 4 3Q4 0 2 0M2.4 4.4L4.1 6.4",
  S: "M3.7 .8Q3.2 0 2 0Q.2 0 .2 1.5Q.2 2.6 2 3Q3.9 3.4 3.9 4.5Q3.9 6 2 6Q.6 6 .1 5.1",
  T: "M0 0H4M2 0V6",
  U: "M0 0V3.8Q0 6 2 6Q4 6 4 3.8V0",
  V: "M0 0L2 6L4 0",
  0: "M2 0Q.1 0 .1 3Q.1 6 2 6Q3.9 6 3.9 3Q3.9 0 2 0M3.2 1L.8 5",
  3: "M.2 0H3.7L1.7 2.4Q3.9 2.4 3.9 4.2Q3.9 6 2 6Q.6 6 .1 5.1",
  7: "M.1 0H3.9L1.4 6",
};

const ADVANCE = 5.9;

/** SVG for a line of outlined text whose top left corner is at x, y. */
export function lettering(text: string, x: number, y: number, height: number, colour: string): string {
  const paths = [...text].map(
    (letter, at) => `<path transform="translate(${at * ADVANCE})" d="${GLYPHS[letter] ?? ""}"/>`,
  );
  const inked = (stroke: string, width: number) =>
    `<g stroke="${stroke}" stroke-width="${width}">${paths.join("")}</g>`;
  return `<g transform="translate(${x} ${y}) scale(${height / 6})" fill="none" stroke-linecap="round" stroke-linejoin="round">
    ${inked("#10101c", 2.1)}${inked(colour, 1.15)}</g>`;
}
