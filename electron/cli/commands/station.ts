import { type Command, InvalidArgumentError } from "commander";
import { dataOption } from "../data-option.ts";
import { wholeNumberFrom } from "../options.ts";
import { onPinnedRuntime } from "../pinned-runtime.ts";

/** Node takes an empty address, as from an unset variable in a script, to mean every network. */
function listenAddress(text: string): string {
  if (!text.trim()) throw new InvalidArgumentError("Give an address, such as 127.0.0.1.");
  return text.trim();
}

export function registerStationCommands(program: Command): void {
  program
    .command("serve")
    .description("run the station, and serve its studio to a browser")
    .option(
      "--port <number>",
      "the port; 0 takes any free one (default: 7373 if it is free)",
      wholeNumberFrom(0, 65_535),
    )
    .option(
      "--listen <address>",
      "the address to listen on; 0.0.0.0 opens it to the network",
      listenAddress,
      "127.0.0.1",
    )
    .option("--allow-host <name...>", "further names by which the station may be addressed")
    .option("--remote-transmit", "let studios on other computers work the transmitter")
    .option("--open", "open the studio in the default browser")
    .option("--json", "print the address as JSON")
    .addOption(dataOption())
    .action(async (flags) => {
      process.exitCode = await onPinnedRuntime(async () => (await import("../serve.ts")).serve(flags));
    });

  program
    .command("doctor")
    .description("show the versions, devices and recent errors, and what is wrong")
    .option("--json", "print the findings as JSON")
    .addOption(dataOption())
    .action(async (flags) => {
      process.exitCode = await onPinnedRuntime(async () => (await import("../doctor.ts")).doctor(flags));
    });
}
