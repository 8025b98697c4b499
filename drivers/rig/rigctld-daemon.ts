import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expecting } from "../../core/fault.ts";
import { Daemon, type DaemonRecipe } from "../process/daemon.ts";
import { findProgram } from "../process/find-program.ts";

export interface HamlibModel {
  model: number;
  name: string;
}

/** The radios that the installed Hamlib knows, or null without Hamlib. */
export async function listHamlibModels(): Promise<HamlibModel[] | null> {
  const listing = await promisify(execFile)(findProgram("rigctld") ?? "rigctld", ["--list"], { timeout: 10_000 }).catch(
    expecting("ENOENT"),
  );
  if (!listing) return null;
  const rows = listing.stdout.matchAll(/^ *(\d+) +(.+?) +\d{8}\S*\s/gm);
  const models = [...rows].map(([, model, name]) => ({ model: Number(model), name: name.replace(/ +/g, " ") }));
  return models.sort((a, b) => a.name.localeCompare(b.name, "en", { numeric: true }));
}

export const rigctldDaemon = (radioArguments: string[], onProcess: DaemonRecipe["onProcess"]): Daemon =>
  new Daemon({
    program: "rigctld",
    argumentsFor: ({ host, port }) => [...radioArguments, "-T", host, "-t", String(port)],
    // Or Ctrl-C in a terminal would end the daemon before we could unkey through it.
    detached: true,
    complaints: {
      notInstalled:
        "Hamlib is not installed. Install it (libhamlib-utils on Debian, hamlib in Homebrew), or choose another kind of control.",
      ended: "rigctld could not open the radio. Check its power, the model and the port.",
      silent: "rigctld started, but never came to answer. Check the model, port and speed.",
    },
    onProcess,
  });
