import { expecting } from "../../core/fault.ts";
import type { RigConfig, RigKind } from "../../core/radio/rig-config.ts";
import { DeviceError } from "../link/device-error.ts";
import { type SerialPorts, serialPorts } from "../link/serial-ports.ts";
import { connectTcp, tcpLink } from "../link/tcp-link.ts";
import { FlrigRig } from "./flrig-rig.ts";
import { Ft817Rig } from "./ft817-rig.ts";
import { IcomRig } from "./icom-rig.ts";
import { KenwoodRig } from "./kenwood-rig.ts";
import type { Rig } from "./rig.ts";
import { rigctldDaemon } from "./rigctld-daemon.ts";
import { RigctldRig } from "./rigctld-rig.ts";
import { inWholeOperations } from "./whole-operations.ts";
import { YaesuRig } from "./yaesu-rig.ts";

export interface RigSurroundings {
  ports?: SerialPorts;
  /** A line of the CAT port that our rigctld should key by, since it holds that port. */
  hamlibPttLine?: "rts" | "dtr";
  /** Told the process id of a rigctld that we start, and null when it ends. */
  onDaemon?(pid: number | null): void;
}

/** A daemon has a slow serial rig, and retries of its own, behind it. */
const DAEMON_TIMEOUT_MS = 3000;
const HAMLIB_DUMMY = 1;

function serial(config: RigConfig, { ports = serialPorts }: RigSurroundings, stopBits: 1 | 2 = 1) {
  const { path, baudRate, rtsHigh, dtrHigh } = config;
  ports.plan(path, { rts: rtsHigh, dtr: dtrHigh });
  return ports.link("The radio", { path, baudRate, stopBits });
}

function ownRigctld(config: RigConfig, { hamlibPttLine, onDaemon }: RigSurroundings): Rig {
  const { hamlibModel, path, baudRate, port, dataPtt } = config;
  const radio = hamlibModel === HAMLIB_DUMMY ? ["-P", "RIG"] : ["-r", path, "-s", String(baudRate)];
  const ptt = hamlibPttLine ? ["-P", hamlibPttLine.toUpperCase(), "-p", path] : [];
  const daemon = rigctldDaemon(["-m", String(hamlibModel), ...radio, ...ptt], onDaemon);
  // It is started whenever nothing answers on its port, so a crashed one is replaced.
  const link = tcpLink(
    "rigctld",
    { host: "127.0.0.1", port },
    DAEMON_TIMEOUT_MS,
    async (name, address) =>
      (await connectTcp(name, address).catch(expecting(DeviceError))) ?? daemon.connect(name, address),
  );
  return new RigctldRig(link, { dataPtt, afterClose: () => daemon.stop() });
}

const DRIVERS: Record<RigKind, (config: RigConfig, surroundings: RigSurroundings) => Rig | null> = {
  none: () => null,
  hamlib: ownRigctld,
  rigctld: (config) => new RigctldRig(tcpLink("rigctld", config, DAEMON_TIMEOUT_MS), config),
  flrig: (config) => new FlrigRig(tcpLink("flrig", config, DAEMON_TIMEOUT_MS)),
  icom: (config, around) => new IcomRig(serial(config, around), config.civAddress),
  // At 4800 baud Kenwood wants two stop bits, and Yaesu always does.
  kenwood: (config, around) => new KenwoodRig(serial(config, around, config.baudRate > 4800 ? 1 : 2), config.dataPtt),
  yaesu: (config, around) => new YaesuRig(serial(config, around, 2)),
  ft817: (config, around) => new Ft817Rig(serial(config, around, 2)),
};

/** Null when there is no rig control. Nothing is opened or started until the rig is first used. */
export function openRig(config: RigConfig, surroundings: RigSurroundings = {}): Rig | null {
  const rig = DRIVERS[config.kind](config, surroundings);
  return rig && inWholeOperations(rig);
}
