import type { DropHandler } from "../ui/index.ts";

export const CONVERTER_DROPS: DropHandler[] = [];
