import type { Command } from "commander";

export function registerPassCommands(_program: Command): void {}
