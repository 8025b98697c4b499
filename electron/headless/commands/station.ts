import type { Command } from "commander";

export function registerStationCommands(_program: Command): void {}
