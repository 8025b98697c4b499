/** The fonts that ship with the app. Each has accented Latin, Cyrillic and Ø, fetched from the station when first used. */
import "@fontsource-variable/montserrat";
import "@fontsource-variable/oswald";
import "@fontsource-variable/roboto-slab";
import "@fontsource/lobster";
import "@fontsource/russo-one";
import type { FontId, TextLayer } from "../../../core/compose/template.ts";

export const FONTS: Record<FontId, { label: string; family: string; weight: number }> = {
  bold: { label: "Montserrat", family: "Montserrat Variable", weight: 800 },
  block: { label: "Russo One", family: "Russo One", weight: 400 },
  narrow: { label: "Oswald", family: "Oswald Variable", weight: 600 },
  slab: { label: "Roboto Slab", family: "Roboto Slab Variable", weight: 800 },
  script: { label: "Lobster", family: "Lobster", weight: 400 },
  plain: { label: "Inter", family: "Inter Variable", weight: 700 },
  mono: { label: "JetBrains Mono", family: "JetBrains Mono Variable", weight: 800 },
};

type Face = Pick<TextLayer, "font" | "systemFont">;

/** A system font is set in bold, since thin strokes are lost on the air. */
export function cssFont({ font, systemFont }: Face, size: number): string {
  const families = `"${FONTS[font].family}", "Inter Variable", sans-serif`;
  return systemFont ? `700 ${size}px "${systemFont}", ${families}` : `${FONTS[font].weight} ${size}px ${families}`;
}

/** A canvas does not wait for a font: it would draw in another. */
export const loadFont = (face: Face, text: string): Promise<unknown> =>
  document.fonts.load(cssFont(face, 16), `H${text}`);
