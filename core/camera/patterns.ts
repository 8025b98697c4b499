/** Test patterns, drawn at any size. Levels are exact, so they can be measured at the other end. */
import { blankPicture, type Picture } from "../picture.ts";

export type Size = Pick<Picture, "width" | "height">;
export type Colour = readonly [red: number, green: number, blue: number];

export interface Pattern {
  id: string;
  name: string;
  draw(size: Size): Picture;
}

/** `colourAt` gets each pixel's centre, from 0 to 1 across and down. */
export function paint({ width, height }: Size, colourAt: (x: number, y: number) => Colour): Picture {
  const picture = blankPicture(width, height);
  const out = new Uint8ClampedArray(picture.rgb.buffer);
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      out.set(colourAt((column + 0.5) / width, (row + 0.5) / height), 3 * (row * width + column));
    }
  }
  return picture;
}

const grey = (level: number): Colour => [255 * level, 255 * level, 255 * level];
const greyStep = (x: number, steps: number): Colour => grey(Math.floor(x * steps) / (steps - 1));

/** White, yellow, cyan, green, magenta, red, blue, black: the order of falling brightness. */
function colourBar(x: number): Colour {
  const bits = 7 - Math.floor(8 * x);
  return [bits & 2 ? 255 : 0, bits & 4 ? 255 : 0, bits & 1 ? 255 : 0];
}

const WEDGE_PAIRS = 8;

/** Lines that close up to one pixel each at the narrow end: the left wedge tests a line's detail, the right the rows'. */
function wedges({ width, height }: Size, x: number, y: number): Colour {
  const upright = x < 0.5;
  const along = upright ? (y - 0.05) / 0.9 : (x - 0.53) / 0.44;
  const [across, widest] = upright ? [(x - 0.25) * width, 0.44 * width] : [(y - 0.5) * height, 0.9 * height];
  const span = widest + along * (2 * WEDGE_PAIRS - widest);
  if (along < 0 || along > 1 || Math.abs(across) > span / 2) return grey(0.5);
  const pixelsPerLine = span / (2 * WEDGE_PAIRS);
  const wave = Math.sin((Math.PI * across) / pixelsPerLine) * Math.max(1, (2 * pixelsPerLine) / Math.PI);
  return grey(0.5 + 0.5 * wave);
}

export const pattern = (id: string, name: string, colourAt: (x: number, y: number, size: Size) => Colour): Pattern => ({
  id,
  name,
  draw: (size) => paint(size, (x, y) => colourAt(x, y, size)),
});

export const PATTERNS: readonly Pattern[] = [
  ...[4, 8, 16].map((steps) => pattern(`grey-${steps}`, `${steps} grey steps`, (x) => greyStep(x, steps))),
  pattern("colour-bars", "Colour bars", colourBar),
  pattern("checkerboard", "Checkerboard", (x, y) => grey((Math.floor(10 * x) + Math.floor(8 * y)) % 2)),
  pattern("wedges", "Resolution wedges", (x, y, size) => wedges(size, x, y)),
];

/** The share of the height that the grey bar takes. */
export const GREY_BAR_SHARE = 1 / 16;

/** A copy with eight grey steps along the bottom, by which the other station sets brightness and contrast. */
export function withGreyBar(picture: Picture): Picture {
  const bar = paint({ width: picture.width, height: Math.round(picture.height * GREY_BAR_SHARE) }, (x) =>
    greyStep(x, 8),
  );
  const rgb = picture.rgb.slice();
  rgb.set(bar.rgb, rgb.length - bar.rgb.length);
  return { ...picture, rgb };
}
