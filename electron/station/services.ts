import type { AlertsService } from "./alerts/service.ts";
import type { LogbookService } from "./logbook/service.ts";
import type { PassesService } from "./passes/service.ts";
import type { RadioService } from "./radio/service.ts";
import type { ReceivingService } from "./receiving/service.ts";
import type { WeatherService } from "./weather/service.ts";

/** Features reach each other through these interfaces alone, never by import. */
export interface Services {
  alerts: AlertsService;
  logbook: LogbookService;
  receiving: ReceivingService;
  weather: WeatherService;
  radio: RadioService;
  passes: PassesService;
}
