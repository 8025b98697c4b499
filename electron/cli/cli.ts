#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { expecting } from "../../core/fault.ts";
import { InputError } from "../../core/input-error.ts";
import { followLauncher } from "../../drivers/process/foreground.ts";
import { description, version } from "../../package.json";
import { COMMANDS } from "./command-list.ts";

const BAD_INPUT = 2;
const INTERNAL_FAULT = 70;

followLauncher();

const program = new Command("afterglow")
  .description(description)
  .version(version)
  .showHelpAfterError("Add --help for the usage.")
  .addHelpText("after", "\nExit codes: 0 success, 1 nothing found, 2 bad input or usage, 70 a fault.")
  .exitOverride();
for (const [heading, registers] of Object.entries(COMMANDS)) {
  program.commandsGroup(heading);
  for (const register of registers) register(program);
}
program.commandsGroup("Help:").helpCommand(true);

// A reader such as `head` may close the pipe early; that is not a fault.
process.stdout.on("error", expecting("EPIPE"));

try {
  // Named outright, or commander would misread them when the desktop app runs this file as Node.
  await program.parseAsync(process.argv);
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : BAD_INPUT;
  } else if (error instanceof InputError) {
    console.error(error.message);
    process.exitCode = BAD_INPUT;
  } else {
    console.error("Afterglow met a fault of its own. Please report it with this text:\n", error);
    process.exitCode = INTERNAL_FAULT;
  }
}
