import type { DropHandler } from "../ui/index.ts";

export const STUDIO_DROPS: DropHandler[] = [];
