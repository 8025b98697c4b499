import type { DropHandler } from "../ui/index.ts";

export const SATELLITES_DROPS: DropHandler[] = [];
