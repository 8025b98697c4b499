import type { Command } from "commander";

export function registerWeatherCommands(_program: Command): void {}
