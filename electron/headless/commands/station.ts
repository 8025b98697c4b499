import { type Command, InvalidArgumentError } from "commander";
import { dataOption } from "../data-option.ts";
import { onPinnedRuntime } from "../pinned-runtime.ts";

function portNumber(text: string): number {
  if (!/^\d{1,5}$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError("A port is from 0 to 65535.");
  return Number(text);
}

export function registerStationCommands(program: Command): void {
  program
    .command("serve")
    .description("run the station, and serve its studio to a browser")
    .option("--port <number>", "the port; 0 takes any free one (default: 7373 if it is free)", portNumber)
    .option("--listen <address>", "the address to listen on; 0.0.0.0 opens it to the network", "127.0.0.1")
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
