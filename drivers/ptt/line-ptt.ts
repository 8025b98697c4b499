import { CommandQueue } from "../link/command-queue.ts";
import { DeviceError } from "../link/device-error.ts";
import type { ControlLine, SerialHandle, SerialPorts } from "../link/serial-ports.ts";
import type { Ptt } from "./ptt.ts";

export interface LineWiring {
  path: string;
  line: ControlLine;
  inverted: boolean;
}

/** RTS or DTR of a serial port. The port stays open, because opening it pulses both lines. */
export class LinePtt implements Ptt {
  readonly name: string;
  private readonly queue = new CommandQueue();
  private keyed = false;
  private handle?: SerialHandle;

  constructor(
    private readonly ports: SerialPorts,
    private readonly wiring: LineWiring,
  ) {
    const { path, line, inverted } = wiring;
    this.name = `${line.toUpperCase()} on ${path}`;
    ports.plan(path, { [line]: inverted, ...(!inverted && { keysWhenHigh: true }) });
  }

  set(keyed: boolean): Promise<void> {
    const { line, inverted } = this.wiring;
    return this.queue.run(async () => {
      await (await this.port()).setLines({ [line]: keyed !== inverted });
      this.keyed = keyed;
    });
  }

  /** An output line cannot be read back, but a missing port can be noticed. */
  async read(): Promise<null> {
    if (this.handle?.isOpen) return null;
    if (this.keyed) throw new DeviceError("unreachable", `${this.wiring.path} has been unplugged. Plug it in again.`);
    await this.set(false);
    return null;
  }

  close(): Promise<void> {
    return this.queue.run(() => this.letGo());
  }

  private async port(): Promise<SerialHandle> {
    if (this.handle?.isOpen) return this.handle;
    await this.letGo();
    this.handle = await this.ports.open(this.wiring.path);
    return this.handle;
  }

  private async letGo(): Promise<void> {
    await this.handle?.release();
    this.handle = undefined;
  }
}
