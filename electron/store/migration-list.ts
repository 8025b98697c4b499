import type { Migration } from "./database.ts";
import { pictures } from "./migrations/001-pictures.ts";
import { archive } from "./migrations/002-archive.ts";
import { passes } from "./migrations/003-passes.ts";
import { composing } from "./migrations/004-composing.ts";
import { proposals } from "./migrations/005-proposals.ts";
import { readings } from "./migrations/006-readings.ts";

export const STATION_DATABASE = "station.sqlite";

export const MIGRATIONS: readonly Migration[] = [pictures, archive, passes, composing, proposals, readings];
