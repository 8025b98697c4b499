import { expecting } from "../../core/fault.ts";
import type { RigConfig, RigKind } from "../../core/radio/rig-config.ts";
import type { RigModel } from "../../core/radio/rig-model.ts";
import { rigModelById } from "../../core/radio/rig-models.ts";
import { DeviceError } from "../link/device-error.ts";
import { type SerialPorts, serialPorts } from "../link/serial-ports.ts";
import { connectTcp, tcpLink } from "../link/tcp-link.ts";
import { FlrigRig } from "./flrig-rig.ts";
import { Ft817Rig } from "./ft817-rig.ts";
import { IcomRig } from "./icom-rig.ts";
import { KenwoodRig } from "./kenwood-rig.ts";
import type { Rig } from "./rig.ts";
import { OwnRigctld } from "./rigctld-daemon.ts";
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

/** A model that was chosen for another kind of control says nothing about this one. */
function chosenModel({ model, kind }: RigConfig): RigModel | null {
  const chosen = rigModelById(model);
  return chosen?.protocol === kind ? chosen : null;
}

/** What else keeps a radio of this kind silent, besides its power and its speed. */
function silenceAdvice(config: RigConfig): string {
  const { kind, rtsHigh, civAddress } = config;
  if (kind === "icom") return `Its CI-V address must be ${civAddress.toString(16).toUpperCase()}h.`;
  if (kind === "ft817") return "";
  const wantsRts = !rtsHigh && chosenModel(config)?.handshake !== "none";
  const menuWay = kind === "yaesu" ? ", or switch off CAT RTS in its menu" : "";
  return [
    wantsRts ? `At factory settings it answers only while RTS is high: hold RTS high${menuWay}.` : "",
    kind === "yaesu" ? "Of its two USB ports, choose the Enhanced one." : "",
  ]
    .join(" ")
    .trim();
}

function serial(config: RigConfig, { ports = serialPorts }: RigSurroundings, stopBits: 1 | 2 = 1) {
  const { path, baudRate, rtsHigh, dtrHigh } = config;
  ports.plan(path, { rts: rtsHigh, dtr: dtrHigh });
  return ports.link("The radio", { path, baudRate, stopBits }, { advice: silenceAdvice(config) });
}

function ownRigctld(config: RigConfig, { hamlibPttLine, onDaemon }: RigSurroundings): Rig {
  const daemon = new OwnRigctld(config, hamlibPttLine, onDaemon);
  // It is started whenever nothing answers on its port, so a crashed one is replaced.
  const link = tcpLink(
    "rigctld",
    { host: "127.0.0.1", port: config.port },
    DAEMON_TIMEOUT_MS,
    async (name, address) =>
      (await connectTcp(name, address).catch(expecting(DeviceError))) ?? daemon.connect(name, address),
  );
  const advice = config.rtsHigh ? "" : "A Yaesu or a Kenwood may answer only while RTS is held high.";
  return new RigctldRig(link, { ...config, advice, afterClose: () => daemon.stop() });
}

const DRIVERS: Record<RigKind, (config: RigConfig, surroundings: RigSurroundings) => Rig | null> = {
  none: () => null,
  hamlib: ownRigctld,
  rigctld: (config) => new RigctldRig(tcpLink("rigctld", config, DAEMON_TIMEOUT_MS), config),
  flrig: (config) => new FlrigRig(tcpLink("flrig", config, DAEMON_TIMEOUT_MS)),
  icom: (config, around) => new IcomRig(serial(config, around), chosenModel(config), config.civAddress),
  // At 4800 baud Kenwood wants two stop bits, and Yaesu always does.
  kenwood: (config, around) =>
    new KenwoodRig(serial(config, around, config.baudRate > 4800 ? 1 : 2), chosenModel(config), config),
  yaesu: (config, around) => new YaesuRig(serial(config, around, 2), chosenModel(config)),
  ft817: (config, around) => new Ft817Rig(serial(config, around, 2), chosenModel(config)),
};

/** Null when there is no rig control. Nothing is opened or started until the rig is first used. */
export function openRig(config: RigConfig, surroundings: RigSurroundings = {}): Rig | null {
  const rig = DRIVERS[config.kind](config, surroundings);
  return rig && inWholeOperations(rig);
}
