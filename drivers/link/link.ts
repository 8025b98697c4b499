import type { Duplex } from "node:stream";
import { CommandQueue } from "./command-queue.ts";
import { DeviceError } from "./device-error.ts";
import { Wire } from "./wire.ts";

export interface Connection {
  stream: Duplex;
  release(): Promise<void>;
}

export interface LinkOptions {
  /** As an error would begin: "The radio on COM3". */
  name: string;
  connect(): Promise<Connection>;
  silenceAdvice: string;
  /** A socket is cheap to renew, which rules out late answers. Reopening a serial port would pulse RTS and DTR. */
  renewAfterSilence: boolean;
  timeoutMs?: number;
}

/** The one command queue of a device. It connects when first used, and again when used after a loss. */
export class Link {
  /** How often it has fallen silent or lost its connection. */
  losses = 0;
  private readonly queue = new CommandQueue();
  private open?: { wire: Wire; connection: Connection };
  private closed = false;

  constructor(private readonly options: LinkOptions) {}

  get name(): string {
    return this.options.name;
  }

  /** Gives `talk` the wire to itself. Reads fail once `timeoutMs` has passed since it began. */
  exchange<T>(talk: (wire: Wire) => Promise<T> | T, how: { urgent?: boolean; timeoutMs?: number } = {}): Promise<T> {
    return this.queue.run(async () => {
      const wire = await this.wire();
      wire.begin(how.timeoutMs ?? this.options.timeoutMs ?? 1000);
      try {
        return await talk(wire);
      } catch (error) {
        const silent = error instanceof DeviceError && error.fault === "silent";
        if (silent) this.losses++;
        if (silent && this.options.renewAfterSilence) await this.disconnect();
        throw error;
      }
    }, how);
  }

  /** Lets the command in flight and any urgent ones finish; the rest fail. */
  close(): Promise<void> {
    const shut = () => {
      this.closed = true;
      return this.disconnect();
    };
    return this.queue.run(shut, { urgent: true });
  }

  private async wire(): Promise<Wire> {
    if (this.closed) throw new DeviceError("unreachable", `${this.name} has been disconnected.`);
    if (this.open?.wire.closed) await this.disconnect();
    if (!this.open) {
      const connection = await this.options.connect();
      this.open = { connection, wire: new Wire(this.name, connection.stream, this.options.silenceAdvice) };
    }
    return this.open.wire;
  }

  private async disconnect(): Promise<void> {
    const connection = this.open?.connection;
    this.open?.wire.detach();
    this.open = undefined;
    this.losses++;
    await connection?.release();
  }
}
