import { onTestFinished } from "vitest";
import { rigConfigSchema } from "../../core/radio/rig-config.ts";
import { SerialPorts } from "../../drivers/link/serial-ports.ts";
import { openRig } from "../../drivers/rig/open-rig.ts";
import { startSerialRadio } from "./serial-radios.ts";

/** A simulated radio with our driver on it. A concurrent test gives its own `onTestFinished`. */
export async function connectRadio(model, kind, settings = {}, afterwards = onTestFinished) {
  const radio = await startSerialRadio(model);
  const rig = openRig(rigConfigSchema.parse({ kind, path: radio.path, ...settings }), { ports: new SerialPorts() });
  afterwards(() => rig.close().then(radio.stop));
  return { ...radio, rig };
}
