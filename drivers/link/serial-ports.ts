import { promisify } from "node:util";
import type { SerialPort } from "serialport";
import { CommandQueue } from "./command-queue.ts";
import { DeviceError } from "./device-error.ts";
import { type Connection, Link } from "./link.ts";

export type ControlLine = "rts" | "dtr";
export type LineLevels = Record<ControlLine, boolean>;

export interface SerialAddress {
  path: string;
  /** Left out by a user of the control lines alone. */
  baudRate?: number;
  stopBits?: 1 | 2;
}

export interface SerialHandle extends Connection {
  readonly isOpen: boolean;
  /** Sets the named lines and keeps the others as they are. */
  setLines(levels: Partial<LineLevels>): Promise<void>;
}

type PortOptions = Required<SerialAddress> & { autoOpen: false; lock: boolean; hupcl: boolean };
type MakePort = (options: PortOptions) => Promise<SerialPort>;

const realPort: MakePort = async (options) => new (await import("serialport")).SerialPort(options);

function explain(path: string, error: unknown): DeviceError {
  const cause = error instanceof Error ? error.message : String(error);
  const say = (text: string) => new DeviceError("unreachable", text);
  if (!path) return say("No serial port is chosen. Choose one in Settings.");
  if (/no such file|not found|does not exist/i.test(cause)) {
    return say(`There is no serial port ${path}. Plug the cable in, or choose another port.`);
  }
  if (/permission denied/i.test(cause)) {
    return say(`You may not open ${path}. On Linux, add yourself to the dialout group and log in again.`);
  }
  if (/lock|busy|access denied/i.test(cause)) return say(`Another program is using ${path}. Close it and try again.`);
  return say(`Cannot open ${path} as a serial port (${cause}). Choose another port.`);
}

/**
 * Opens each port once, however many drivers use it: CAT, PTT and a sequencer often share one cable.
 * Ports are opened only by name, never to see what is there, because opening one can key a radio.
 */
export class SerialPorts {
  private readonly ports = new Map<string, { port: SerialPort; users: number }>();
  private readonly levels = new Map<string, LineLevels>();
  private readonly holding = new Map<string, boolean>();
  private readonly queue = new CommandQueue();

  constructor(private readonly options: { makePort?: MakePort; lock?: boolean } = {}) {}

  /** Records where lines should rest, so that the port never passes through another state as it opens. */
  preset(path: string, levels: Partial<LineLevels>): void {
    this.levels.set(path, { ...this.levelsOf(path), ...levels });
  }

  /** Whether the system should leave the lines as they are when the port closes, rather than drop them. */
  holdOnClose(path: string, hold: boolean): void {
    this.holding.set(path, hold);
  }

  open(address: SerialAddress): Promise<SerialHandle> {
    return this.queue.run(async () => {
      const { path, baudRate } = address;
      const known = this.ports.get(path);
      const shared = known?.port.isOpen ? known : { port: await this.openPort(address), users: 0 };
      const { port } = shared;
      if (baudRate && baudRate !== port.baudRate) await promisify(port.update.bind(port))({ baudRate });
      this.ports.set(path, shared);
      shared.users++;
      const close = async () => {
        if (--shared.users === 0 && port.isOpen) await new Promise((closed) => port.close(closed));
      };
      return {
        stream: port,
        get isOpen() {
          return port.isOpen;
        },
        setLines: (levels) => this.setLines(port, levels),
        release: () => this.queue.run(close),
      };
    });
  }

  /** A link to a device that talks over a port. `device` begins its errors: "The rotor". */
  link(device: string, address: SerialAddress, timeoutMs?: number): Link {
    return new Link({
      name: `${device} on ${address.path}`,
      timeoutMs,
      connect: () => this.open(address),
      silenceAdvice: `Check that it is switched on and set to ${address.baudRate} baud.`,
      renewAfterSilence: false,
    });
  }

  private levelsOf(path: string): LineLevels {
    return this.levels.get(path) ?? { rts: false, dtr: false };
  }

  private async openPort({ path, baudRate = 9600, stopBits = 1 }: SerialAddress): Promise<SerialPort> {
    const { makePort = realPort, lock = true } = this.options;
    try {
      const hupcl = !this.holding.get(path);
      const port = await makePort({ path, baudRate, stopBits, lock, hupcl, autoOpen: false });
      port.on("error", () => {});
      await promisify(port.open.bind(port))();
      // Only a port that is being read notices that it has been unplugged.
      port.resume();
      // The system has just raised both lines. A port without them (a pty) can still carry data.
      await this.setLines(port, {}).catch(() => {});
      return port;
    } catch (error) {
      throw explain(path, error);
    }
  }

  private async setLines(port: SerialPort, levels: Partial<LineLevels>): Promise<void> {
    this.preset(port.path, levels);
    const unplugged = () => new DeviceError("unreachable", `${port.path} has been unplugged. Plug it in again.`);
    if (!port.isOpen) throw unplugged();
    try {
      // serialport raises any line left out of set(), so always name both.
      await port.port?.set(this.levelsOf(port.path));
    } catch (error) {
      if (/inappropriate|invalid argument|not supported/i.test(String(error))) {
        throw new DeviceError("refused", `${port.path} has no RTS or DTR line. Choose a port that has them.`);
      }
      await new Promise((closed) => port.close(closed));
      throw unplugged();
    }
  }
}

/** For a device with a port of its own, such as a rotor. */
export const serialPorts = new SerialPorts();

/** What the system reports, without opening anything. Empty where it cannot tell, so a typed path must work too. */
export async function listSerialPorts(): Promise<{ path: string; description: string }[]> {
  try {
    const ports = await (await import("serialport")).SerialPort.list();
    return ports.map(({ path, manufacturer }) => ({ path, description: manufacturer ?? "" }));
  } catch {
    return [];
  }
}
