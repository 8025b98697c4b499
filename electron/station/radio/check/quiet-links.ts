/** The links that can be checked without transmitting. The studio and `afterglow doctor` both run these. */

import { access, constants } from "node:fs/promises";
import { type Clock, pause } from "../../../../core/clock.ts";
import { hasCode } from "../../../../core/fault.ts";
import { formatMegahertz } from "../../../../core/radio/frequency.ts";
import type { LinkResult } from "../../../../core/radio/links.ts";
import { modeLabel } from "../../../../core/radio/mode-label.ts";
import { inWords, objectionsTo } from "../../../../core/radio/objections.ts";
import { listSerialPorts } from "../../../../drivers/link/serial-ports.ts";
import type { Rig } from "../../../../drivers/rig/rig.ts";
import { type ClearanceRules, readEmission } from "../clearance.ts";
import { isSamePort, portsOf } from "../running-station.ts";
import type { RadioSettings } from "../settings.ts";
import { wiringOf } from "../transceiver.ts";
import { found } from "./results.ts";

const LISTEN_MS = 1500;
const SILENT_DB = -90;
const LOW_DB = -50;
const CLIPPING = 0.99;
/** A static crash may touch the limit without spoiling a picture. */
const CLIPPED_SHARE = 0.001;

async function whyUnusable(path: string, isListed: boolean): Promise<string | null> {
  if (!path) return "No serial port is chosen. Choose the one that the radio's cable adds.";
  const missing = `There is no serial port ${path}. Plug the cable in and switch the radio on, or choose another port.`;
  // Windows has no way to look at a port but to open it. Its list leaves out some virtual ones, which CAT then tries.
  if (process.platform === "win32") return isListed || !/^COM\d+$/i.test(path) ? null : missing;
  return access(path, constants.R_OK | constants.W_OK).then(
    () => null,
    (error) => {
      if (hasCode(error, "ENOENT", "ENOTDIR")) return missing;
      if (!hasCode(error, "EACCES", "EPERM")) throw error;
      return `You may not open ${path}. On Linux, add yourself to the dialout group and log in again.`;
    },
  );
}

/** Looks, and opens nothing. */
export async function checkPorts(settings: RadioSettings): Promise<LinkResult> {
  const paths = portsOf(wiringOf(settings));
  if (paths.length === 0) return found("unused", "No serial port is needed.");
  const listed = await listSerialPorts();
  const names: string[] = [];
  for (const path of paths) {
    const entry = listed.find((port) => isSamePort(port.path, path));
    const why = await whyUnusable(path, entry !== undefined);
    if (why) return found("failed", why);
    names.push(entry?.description ? `${path} (${entry.description})` : path);
  }
  return found("good", `${names.join(" and ")} ${names.length > 1 ? "are" : "is"} there.`);
}

export async function checkCat(rig: Rig | null): Promise<LinkResult> {
  if (!rig) return found("unused", "There is no rig control, so frequencies are typed by hand.");
  const hz = await rig.readFrequency();
  return found("good", `It answers, on ${formatMegahertz(hz)} MHz. ${(await rig.identify()).sentence}`);
}

export async function checkMode(
  rig: Rig | null,
  { transverters, circumstances }: Pick<ClearanceRules, "transverters" | "circumstances">,
): Promise<LinkResult> {
  if (!rig) return found("unused", "It cannot be read without rig control.");
  const { emission, identity } = await readEmission(rig, transverters);
  const [objection] = objectionsTo(emission, circumstances(identity));
  if (objection) return { ...found("adjust", inWords(objection)), remedy: objection.remedy };
  const mode = emission.splitMode ?? emission.mode;
  return mode
    ? found("good", `${modeLabel(mode)} suits ${formatMegahertz(emission.hz)} MHz.`)
    : found("unsure", "The radio does not name its mode. See that it is in sideband or FM.");
}

/** `listen` hands over the input's blocks until the function that it returns is called. */
export async function checkReceiveAudio(
  name: string,
  listen: (onBlock: (samples: Float32Array) => void) => () => void,
  clock: Clock,
): Promise<LinkResult> {
  let [count, clipped, peak] = [0, 0, 0];
  const stop = listen((samples) => {
    count += samples.length;
    for (const sample of samples) {
      peak = Math.max(peak, Math.abs(sample));
      if (Math.abs(sample) >= CLIPPING) clipped++;
    }
  });
  await pause(clock, LISTEN_MS);
  stop();
  if (count === 0) return found("failed", `No audio comes from ${name}. Plug it in again, or choose another input.`);
  const peakDb = Math.round(20 * Math.log10(peak));
  const peaks = `${name} peaks at ${String(peakDb).replace("-", "−")} dB`;
  if (peakDb < SILENT_DB)
    return found("adjust", `${name} is silent. Open the squelch, and see that this is the radio's card and channel.`);
  if (peakDb < LOW_DB) return found("adjust", `${peaks}, which is low. Raise the radio's output or the input's gain.`);
  if (clipped > CLIPPED_SHARE * count)
    return found("adjust", `${name} is clipping. Lower the radio's output or the input's gain.`);
  return found("good", `${peaks}, a good level.`);
}
