import type { Command } from "commander";
import { declareBurstCommands } from "../converter/declare-burst.ts";
import { declareColourCommands } from "../converter/declare-colour.ts";
import { declareScanCommands } from "../converter/declare-scan.ts";

export function registerConverterCommands(program: Command): void {
  declareScanCommands(program);
  declareBurstCommands(program.command("burst").description("record, examine and plan pretriggered bursts"));
  declareColourCommands(program.command("colour").description("colour wheels, filters and W9NTP colour SSTV"));
}
