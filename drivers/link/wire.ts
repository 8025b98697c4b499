import type { Duplex } from "node:stream";
import { DeviceError } from "./device-error.ts";

/** A device that chatters unasked must not fill the memory. */
const MOST_UNREAD_BYTES = 65_536;

/** One open connection, read a frame at a time. */
export class Wire {
  closed = false;
  private unread = Buffer.alloc(0);
  private wake = () => {};
  private deadline = 0;
  private late = false;
  private cause?: Error;
  private readonly openedAtMs = performance.now();

  private readonly hear = (bytes: Buffer) => {
    this.unread = Buffer.concat([this.unread, bytes]).subarray(-MOST_UNREAD_BYTES);
    this.wake();
  };

  private readonly lose = (reason?: unknown) => {
    if (reason instanceof Error) this.cause ??= reason;
    this.closed = true;
    this.wake();
  };

  constructor(
    private readonly name: string,
    private readonly stream: Duplex,
    private readonly silenceAdvice: string,
  ) {
    stream.on("data", this.hear).on("error", this.lose).on("end", this.lose).on("close", this.lose);
  }

  get ageMs(): number {
    return performance.now() - this.openedAtMs;
  }

  /** Stops listening, since a shared port outlives this wire. */
  detach(): void {
    this.stream.off("data", this.hear).off("error", this.lose).off("end", this.lose).off("close", this.lose);
  }

  /** Drops late answers to earlier commands, and starts the clock for this one. */
  begin(timeoutMs: number): void {
    this.forget();
    this.deadline = performance.now() + timeoutMs;
    this.late = false;
  }

  forget(): void {
    this.unread = Buffer.alloc(0);
  }

  write(data: string | Uint8Array): void {
    if (this.closed) throw this.lost();
    this.stream.write(typeof data === "string" ? Buffer.from(data, "latin1") : data);
  }

  /** The next frame. `frameLength` gives its length in bytes, or 0 while it is incomplete. */
  async read(frameLength: (unread: Buffer) => number): Promise<Buffer> {
    for (;;) {
      const length = frameLength(this.unread);
      if (length > 0) {
        const frame = this.unread.subarray(0, length);
        this.unread = this.unread.subarray(length);
        return frame;
      }
      if (this.closed) throw this.lost();
      // A wrong baud rate can bring bytes for ever without bringing a frame.
      if (this.late) throw this.silent();
      this.late = performance.now() > this.deadline;
      if (!(await this.wakesWithin(this.deadline - performance.now()))) throw this.silent();
    }
  }

  /** Whether anything comes within `ms`, for an answer that a device may or may not give. */
  async hearsWithin(ms: number): Promise<boolean> {
    if (this.unread.length === 0 && !this.closed) await this.wakesWithin(ms);
    return this.unread.length > 0;
  }

  readBytes(count: number): Promise<Buffer> {
    return this.read((unread) => (unread.length >= count ? count : 0));
  }

  /** The next line that is not blank, trimmed. Any one of the characters in `endings` ends it. */
  async readLine(endings = "\r\n"): Promise<string> {
    const isEnding = (byte: number) => endings.includes(String.fromCharCode(byte));
    for (;;) {
      const frame = await this.read((unread) => unread.findIndex(isEnding) + 1);
      const line = frame.toString("latin1", 0, frame.length - 1).trim();
      if (line) return line;
    }
  }

  private wakesWithin(ms: number): Promise<boolean> {
    return new Promise((resolve) => {
      // After a stall of our own, timers run before sockets are read: look once more before blaming the device.
      const timer = setTimeout(() => setImmediate(resolve, false), Math.max(0, ms));
      this.wake = () => {
        clearTimeout(timer);
        resolve(true);
      };
    });
  }

  private silent(): DeviceError {
    return new DeviceError("silent", `${this.name} does not answer. ${this.silenceAdvice}`);
  }

  private lost(): DeviceError {
    const message = `The connection to ${this.name} was lost. Check the cable and the power.`;
    return new DeviceError("unreachable", message, { cause: this.cause });
  }
}
