import type { Command } from "commander";
import { registerConverterCommands } from "./commands/converter.ts";
import { registerFileCommands } from "./commands/files.ts";
import { registerLogCommands } from "./commands/log.ts";
import { registerPassCommands } from "./commands/passes.ts";
import { registerRadioCommands } from "./commands/radio.ts";
import { registerStationCommands } from "./commands/station.ts";

/**
 * Under their headings in the help. Each entry declares commands and loads their code only when one runs. The action
 * sets `process.exitCode`.
 */
export const COMMANDS: Record<string, ((program: Command) => void)[]> = {
  "The station:": [registerStationCommands, registerRadioCommands, registerPassCommands],
  "Recordings and pictures:": [registerFileCommands],
  "The log and the archive:": [registerLogCommands],
  "Video and colour:": [registerConverterCommands],
};
