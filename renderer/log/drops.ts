import type { DropHandler } from "../ui/index.ts";

export const LOG_DROPS: DropHandler[] = [];
