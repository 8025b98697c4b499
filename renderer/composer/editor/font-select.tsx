import { create } from "zustand";
import { FONT_IDS, type TextLayer } from "../../../core/compose/template.ts";
import { expecting } from "../../../core/fault.ts";
import { desktop } from "../../station/transport.ts";
import { newCanvas, Select, toast } from "../../ui/index.ts";
import { FONTS } from "../drawing/fonts.ts";

type Face = Pick<TextLayer, "font" | "systemFont">;
type FontAccess = { queryLocalFonts?(): Promise<{ family: string }[]> };

const SYSTEM = "system:";
const LOOK = "look";
const BUILT_IN = FONT_IDS.map((id) => ({ value: id as string, label: FONTS[id].label, group: "Afterglow's" }));
/** Tried one by one in a browser that will not list the computer's fonts. */
const COMMON = [
  ...["Arial", "Arial Black", "Comic Sans MS", "Courier New", "DejaVu Sans", "DejaVu Serif", "Georgia", "Helvetica"],
  ...["Impact", "Liberation Sans", "Noto Sans", "Segoe UI", "Tahoma", "Times New Roman", "Trebuchet MS", "Verdana"],
];

const useSystemFonts = create<{ families?: string[] }>(() => ({}));

/** A family that is missing leaves the width of its fallback, whichever that is. */
function isInstalled(family: string): boolean {
  const canvas = newCanvas({ width: 1, height: 1 });
  const widthIn = (families: string) =>
    Object.assign(canvas, { font: `40px ${families}` }).measureText("Wil0 mq").width;
  return ["monospace", "serif"].some((fallback) => widthIn(`"${family}", ${fallback}`) !== widthIn(fallback));
}

/** A browser asks the operator first, so this waits to be chosen. */
async function findSystemFonts(): Promise<void> {
  const listed = await (window as FontAccess).queryLocalFonts?.().catch(expecting(DOMException));
  const found = listed?.length ? listed.map(({ family }) => family) : COMMON.filter(isInstalled);
  const families = [...new Set(found)]
    .filter((family) => /^[^"\\]{1,100}$/.test(family))
    .sort((a, b) => a.localeCompare(b));
  useSystemFonts.setState({ families });
  if (families.length === 0) toast("This browser does not tell which fonts the computer has. The desktop app does.");
}

export function FontSelect({ face: { font, systemFont }, onChange }: { face: Face; onChange(face: Face): void }) {
  const { families } = useSystemFonts();
  const labelOf = (family: string) =>
    families?.includes(family) || isInstalled(family) ? family : `${family} (not installed)`;
  const group = "This computer's";
  const options = [
    ...BUILT_IN,
    ...[...new Set([systemFont ?? [], families ?? []].flat())].map((family) => ({
      value: SYSTEM + family,
      label: labelOf(family),
      group,
    })),
    ...(families ? [] : [{ value: LOOK, label: "List them…", group }]),
  ];

  function choose(value: string) {
    if (value === LOOK) return findSystemFonts();
    const builtIn = FONT_IDS.find((id) => id === value);
    onChange(builtIn ? { font: builtIn, systemFont: undefined } : { font, systemFont: value.slice(SYSTEM.length) });
  }

  return (
    <Select
      aria-label="Font"
      className="grow"
      options={options}
      value={systemFont ? SYSTEM + systemFont : font}
      onChange={choose}
      onFocus={() => desktop && !families && findSystemFonts()}
    />
  );
}
