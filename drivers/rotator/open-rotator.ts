import type { RotorConfig, RotorKind } from "../../core/orbit/rotor/config.ts";
import { serialPorts } from "../link/serial-ports.ts";
import { tcpLink } from "../link/tcp-link.ts";
import { easycomm } from "./easycomm.ts";
import { gs232 } from "./gs232.ts";
import { rot2prog } from "./rot2prog.ts";
import { linkedRotator, type Rotator, type RotorProtocol } from "./rotator.ts";
import { rotctld } from "./rotctld.ts";
import { SimulatedRotator } from "./simulated-rotator.ts";

/** At 600 baud, a move and a status take most of a second. */
const TIMEOUT_MS = 1500;

type Opener = (config: RotorConfig) => Rotator | null;

const serial =
  (protocol: () => RotorProtocol, { restartsOnOpen = true } = {}): Opener =>
  ({ path, baudRate }) =>
    path
      ? linkedRotator(serialPorts.link("The rotor", { path, baudRate }, { timeoutMs: TIMEOUT_MS }), protocol(), {
          restartsOnOpen,
        })
      : null;

const OPENERS: Record<RotorKind, Opener> = {
  none: () => null,
  "gs-232a": serial(() => gs232),
  "gs-232b": serial(() => gs232),
  easycomm: serial(() => easycomm),
  rot2prog: serial(rot2prog, { restartsOnOpen: false }),
  rotctld: ({ host, port }) => linkedRotator(tcpLink("rotctld", { host, port }, TIMEOUT_MS), rotctld),
  simulated: (config) => new SimulatedRotator(config, () => performance.now()),
};

/** Null when no rotor is set up. Nothing is opened until the rotor is first used. */
export const openRotator: Opener = (config) => OPENERS[config.kind](config);
