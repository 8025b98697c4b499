import { randomBytes } from "node:crypto";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { InputError } from "../../core/input-error.ts";
import { stopSignal } from "../../drivers/process/foreground.ts";
import { isLoopback } from "../server/admission.ts";
import { nodeHost } from "../server/node-host.ts";
import { type ServeOptions, type StudioServer, serveStudio } from "../server/server.ts";
import { openStation, type Station } from "../station/station.ts";
import { reportUnhandledErrors } from "../station/unhandled-errors.ts";
import { openBrowser } from "./open-browser.ts";

export interface ServeFlags {
  data: string;
  port?: number;
  listen: string;
  allowHost?: string[];
  remoteTransmit?: boolean;
  open?: boolean;
  json?: boolean;
}

const USUAL_PORT = 7373;

/** Kept, so that a bookmark and an open studio outlive a restart. Deleting the file revokes it. */
function tokenOf(folder: string): string {
  const path = join(folder, "token");
  const kept = existsSync(path) ? readFileSync(path, "utf8").trim() : "";
  if (/^[\w-]{22,}$/.test(kept)) return kept;
  const token = randomBytes(24).toString("base64url");
  writeFileSync(path, `${token}\n`, { mode: 0o600 });
  return token;
}

function listen(station: Station, flags: ServeFlags): Promise<StudioServer> {
  const options: ServeOptions = {
    token: tokenOf(station.folder),
    address: flags.listen,
    port: flags.port ?? USUAL_PORT,
    allowedHosts: flags.allowHost ?? [],
    remoteTransmit: flags.remoteTransmit ?? false,
  };
  return serveStudio(station, options).catch((error) => {
    if (flags.port !== undefined || !(error instanceof InputError)) throw error;
    return serveStudio(station, { ...options, port: 0 });
  });
}

function announce(url: string, folder: string, flags: ServeFlags): void {
  if (flags.json) console.log(JSON.stringify({ url, folder }));
  else console.log(`Afterglow is running in ${folder}. Open the studio at\n\n  ${url}\n\nCtrl-C stops it.`);
  if (!isLoopback(flags.listen)) {
    console.error("The studio can be reached from the network, unencrypted. Keep it to a network that you trust.");
  }
}

/** Runs the station until a signal stops it, and returns the exit code. */
export async function serve(flags: ServeFlags): Promise<number> {
  const stopped = Promise.withResolvers();
  void stopSignal().then(stopped.resolve);
  const station = await openStation({ folder: resolve(flags.data), host: nodeHost });
  reportUnhandledErrors(station, stopped.reject);
  let server: StudioServer | undefined;
  try {
    server = await listen(station, flags);
    announce(server.url, station.folder, flags);
    if (flags.open) openBrowser(server.url);
    await stopped.promise;
    return 0;
  } finally {
    await station.close();
    await server?.close();
    // A device that will not let go must not keep the program alive.
    setTimeout(() => process.exit(), 1000).unref();
  }
}
