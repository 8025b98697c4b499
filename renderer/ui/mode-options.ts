import { MODES } from "../../core/sstv/modes.ts";
import type { Option } from "./select.tsx";

/** Every SSTV mode by family, after one choice that stands for none in particular. */
export const modeOptions = (noneLabel: string): Option<string | null>[] => [
  { value: null, label: noneLabel },
  ...MODES.map(({ id, name, family }) => ({ value: id, label: name, group: family })),
];
