import { promisify } from "node:util";
import type { SerialPort } from "serialport";
import { hasCode, messageOf } from "../../core/fault.ts";
import { CommandQueue } from "./command-queue.ts";
import { DeviceError, isRefusal, PortInUse } from "./device-error.ts";
import { holdLinesOnClose } from "./hold-on-close.ts";
import { type Connection, Link } from "./link.ts";
import { friendlyName } from "./port-names.ts";

export type ControlLine = "rts" | "dtr";
export type LineLevels = Record<ControlLine, boolean>;

export interface SerialAddress {
  path: string;
  baudRate: number;
  stopBits?: 1 | 2;
}

export interface SerialHandle extends Connection {
  readonly isOpen: boolean;
  /** Sets the named lines and keeps the others as they are. */
  setLines(levels: Partial<LineLevels>): Promise<void>;
}

interface PortPlan extends LineLevels {
  baudRate: number;
  stopBits: 1 | 2;
  /** Leave the lines as they are when the port closes, rather than drop them. */
  holdOnClose: boolean;
  /** One of its lines keys a PTT or a relay when it is high, as it is after opening. */
  keysWhenHigh: boolean;
}

/** `rts` and `dtr` are where the lines rest, and where they are put whenever the port opens. */
const USUAL_PLAN: PortPlan = {
  baudRate: 9600,
  stopBits: 1,
  rts: false,
  dtr: false,
  holdOnClose: false,
  keysWhenHigh: false,
};

interface OpenPort {
  port: SerialPort;
  levels: LineLevels;
  users: number;
  failure?: Error;
}

type PortOptions = Required<SerialAddress> & { autoOpen: false; lock: boolean; hupcl: boolean };
type MakePort = (options: PortOptions) => Promise<SerialPort>;

const realPort: MakePort = async (options) => new (await import("serialport")).SerialPort(options);

function explain(path: string, error: unknown): DeviceError {
  const cause = messageOf(error);
  const say = (text: string, Kind = DeviceError) => new Kind("unreachable", text, { cause: error });
  if (!path) return say("No serial port is chosen. Choose one in Settings.");
  if (/no such file|not found|does not exist/i.test(cause)) {
    return say(`There is no serial port ${path}. Plug the cable in, or choose another port.`);
  }
  if (/permission denied/i.test(cause)) {
    return say(`You may not open ${path}. On Linux, add yourself to the dialout group and log in again.`);
  }
  if (/lock|busy|access denied/i.test(cause))
    return say(`Another program is using ${path}. Close it and try again.`, PortInUse);
  return say(`Cannot open ${path} as a serial port (${cause}). Choose another port.`);
}

const closePort = (port: SerialPort) => new Promise((closed) => port.close(closed));

async function setLines({ port, levels, failure }: OpenPort, changes: Partial<LineLevels>): Promise<void> {
  const unplugged = (cause: unknown) =>
    new DeviceError("unreachable", `${port.path} has been unplugged. Plug it in again.`, { cause });
  if (!port.isOpen) throw unplugged(failure);
  try {
    // serialport raises any line left out of set(), so always name both.
    await port.port?.set({ ...Object.assign(levels, changes) });
  } catch (error) {
    if (/inappropriate|invalid argument|not supported/i.test(String(error))) {
      throw new DeviceError(
        "refused",
        `${port.path} has no RTS or DTR line that can be set. Choose another port, or key by CAT.`,
        { cause: error },
      );
    }
    // Closed, so that the next user opens the device afresh.
    await closePort(port);
    throw unplugged(error);
  }
}

/**
 * Opens each port once, however many drivers use it: CAT, PTT and a sequencer often share one cable.
 * Ports are opened only by name, never to see what is there, because opening one can key a radio.
 */
export class SerialPorts {
  private readonly plans = new Map<string, PortPlan>();
  private readonly ports = new Map<string, OpenPort>();
  /** Ports that key as they open and cannot be unkeyed, with the reason. They are never opened again. */
  private readonly barred = new Map<string, unknown>();
  private readonly queue = new CommandQueue();

  constructor(private readonly options: { makePort?: MakePort; lock?: boolean; platform?: string } = {}) {}

  /** Every user says what it needs beforehand, so the port opens the same whichever of them comes first. */
  plan(path: string, needs: Partial<PortPlan>): void {
    this.plans.set(path, { ...(this.plans.get(path) ?? USUAL_PLAN), ...needs });
  }

  open(path: string): Promise<SerialHandle> {
    return this.queue.run(async () => {
      const known = this.ports.get(path);
      const shared = known?.port.isOpen ? known : await this.openPort(path);
      const { port } = shared;
      this.ports.set(path, shared);
      shared.users++;
      const close = async () => {
        if (--shared.users === 0 && port.isOpen) await closePort(port);
      };
      return {
        stream: port,
        get isOpen() {
          return port.isOpen;
        },
        setLines: (levels) => setLines(shared, levels),
        release: () => this.queue.run(close),
      };
    });
  }

  /** A link to a device that talks over a port. `device` begins its errors: "The rotor". */
  link(
    device: string,
    { path, baudRate, stopBits = 1 }: SerialAddress,
    { timeoutMs, advice }: { timeoutMs?: number; advice?: string } = {},
  ): Link {
    this.plan(path, { baudRate, stopBits });
    return new Link({
      name: `${device} on ${path}`,
      timeoutMs,
      connect: () => this.open(path),
      silenceAdvice: `Check that it is switched on and set to ${baudRate} baud. ${advice ?? ""}`.trim(),
      renewAfterSilence: false,
    });
  }

  private async openPort(path: string): Promise<OpenPort> {
    if (this.barred.has(path)) throw this.barred.get(path);
    const plan = this.plans.get(path) ?? USUAL_PLAN;
    const opened = await this.connect(path, plan).catch((error) => {
      throw explain(path, error);
    });
    try {
      // The system has just raised both lines.
      await setLines(opened, {});
    } catch (error) {
      if (!isRefusal(error)) throw error;
      // A port without lines can still carry data. If one of them keys, closing is the only way to drop it.
      if (plan.keysWhenHigh) {
        this.barred.set(path, error);
        await closePort(opened.port);
        throw error;
      }
    }
    if (plan.holdOnClose) holdLinesOnClose(opened.port);
    return opened;
  }

  private async connect(path: string, { baudRate, stopBits, rts, dtr, holdOnClose }: PortPlan): Promise<OpenPort> {
    const { makePort = realPort, lock = true, platform = process.platform } = this.options;
    // On Windows serialport gives `hupcl` another meaning: the level of DTR as the port opens.
    const hupcl = platform === "win32" ? dtr : !holdOnClose;
    const port = await makePort({ path, baudRate, stopBits, lock, hupcl, autoOpen: false });
    const opened: OpenPort = { port, levels: { rts, dtr }, users: 0 };
    port.on("error", (error) => {
      opened.failure = error;
    });
    await promisify(port.open.bind(port))();
    // Only a port that is being read notices that it has been unplugged.
    port.resume();
    return opened;
  }
}

/** For a device with a port of its own, such as a rotor. */
export const serialPorts = new SerialPorts();

/** What the system reports, without opening anything. Empty where it cannot tell, so a typed path must work too. */
export async function listSerialPorts(): Promise<{ path: string; description: string }[]> {
  try {
    const ports = await (await import("serialport")).SerialPort.list();
    return ports.map((port) => ({ path: port.path, description: friendlyName(port) }));
  } catch (error) {
    // On Linux the list comes from udevadm, which a container may lack.
    if (!hasCode(error, "ENOENT")) process.emitWarning(`The serial ports could not be listed: ${messageOf(error)}`);
    return [];
  }
}
