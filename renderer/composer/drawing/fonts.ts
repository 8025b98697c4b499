/** The fonts that ship with the app. Each has accented Latin, Cyrillic and Ø, fetched from the station when first used. */
import "@fontsource-variable/montserrat";
import "@fontsource-variable/oswald";
import "@fontsource-variable/roboto-slab";
import "@fontsource/lobster";
import "@fontsource/russo-one";
import type { FontId } from "../../../core/compose/template.ts";

export const FONTS: Record<FontId, { label: string; family: string; weight: number }> = {
  bold: { label: "Montserrat", family: "Montserrat Variable", weight: 800 },
  block: { label: "Russo One", family: "Russo One", weight: 400 },
  narrow: { label: "Oswald", family: "Oswald Variable", weight: 600 },
  slab: { label: "Roboto Slab", family: "Roboto Slab Variable", weight: 800 },
  script: { label: "Lobster", family: "Lobster", weight: 400 },
  plain: { label: "Inter", family: "Inter Variable", weight: 700 },
  mono: { label: "JetBrains Mono", family: "JetBrains Mono Variable", weight: 800 },
};

export const cssFont = (id: FontId, size: number): string =>
  `${FONTS[id].weight} ${size}px "${FONTS[id].family}", "Inter Variable", sans-serif`;

/** A canvas does not wait for a font: it would draw in another. */
export const loadFont = (id: FontId, text: string): Promise<unknown> =>
  document.fonts.load(cssFont(id, 16), `H${text}`);
