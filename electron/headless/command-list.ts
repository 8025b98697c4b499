import type { Command } from "commander";

/** Each entry declares a command and loads its code only when it runs. The action sets `process.exitCode`. */
export const COMMANDS: ((program: Command) => void)[] = [];
