import type { ArchiveService } from "./archive/service.ts";
import type { ComposingService } from "./composing/service.ts";
import type { ConverterService } from "./converter/service.ts";
import type { LogbookService } from "./logbook/service.ts";
import type { PassesService } from "./passes/service.ts";
import type { RadioService } from "./radio/service.ts";
import type { ReceivingService } from "./receiving/service.ts";
import type { WeatherService } from "./weather/service.ts";

/** Features reach each other through these interfaces alone, never by import. */
export interface Services {
  archive: ArchiveService;
  logbook: LogbookService;
  composing: ComposingService;
  receiving: ReceivingService;
  weather: WeatherService;
  converter: ConverterService;
  radio: RadioService;
  passes: PassesService;
}
