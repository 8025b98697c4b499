import type { Command } from "commander";
import { registerConverterCommands } from "./commands/converter.ts";
import { registerFileCommands } from "./commands/files.ts";
import { registerLogCommands } from "./commands/log.ts";
import { registerPassCommands } from "./commands/passes.ts";
import { registerRadioCommands } from "./commands/radio.ts";
import { registerStationCommands } from "./commands/station.ts";
import { registerWeatherCommands } from "./commands/weather.ts";

/** Each entry declares commands and loads their code only when one runs. The action sets `process.exitCode`. */
export const COMMANDS: ((program: Command) => void)[] = [
  registerStationCommands,
  registerFileCommands,
  registerRadioCommands,
  registerLogCommands,
  registerPassCommands,
  registerWeatherCommands,
  registerConverterCommands,
];
