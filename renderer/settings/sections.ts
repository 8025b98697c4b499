import type { ComponentType } from "react";
import { ComposerSettings } from "../composer/composer-settings.tsx";
import { LogSettings } from "../log/log-settings.tsx";
import { RadioSettings } from "../radio/radio-settings.tsx";
import { ReadingSettings } from "../reading/reading-settings.tsx";
import { SatellitesSettings } from "../satellites/satellites-settings.tsx";
import { WeatherSettings } from "../weather/weather-settings.tsx";
import { Diagnostics } from "./diagnostics.tsx";
import { ReceivingSettings } from "./receiving-settings.tsx";
import { StationSettings } from "./station-settings.tsx";

export const SECTIONS: { id: string; title: string; View: ComponentType }[] = [
  { id: "station", title: "Station", View: StationSettings },
  { id: "receiving", title: "Sound card and receive", View: ReceivingSettings },
  { id: "radio", title: "Radio and transmit", View: RadioSettings },
  { id: "composer", title: "Outgoing pictures", View: ComposerSettings },
  { id: "alerts", title: "Reading and alerts", View: ReadingSettings },
  { id: "satellites", title: "Satellites and rotor", View: SatellitesSettings },
  { id: "weather", title: "Weather and SDR", View: WeatherSettings },
  { id: "log", title: "Log and backups", View: LogSettings },
  { id: "diagnostics", title: "Diagnostics", View: Diagnostics },
];
