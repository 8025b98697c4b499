import type { DropHandler } from "../ui/index.ts";

export const WEATHER_DROPS: DropHandler[] = [];
