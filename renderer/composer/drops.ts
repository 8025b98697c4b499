import type { DropHandler } from "../ui/index.ts";

export const COMPOSER_DROPS: DropHandler[] = [];
