import { DeviceError } from "../link/device-error.ts";
import type { Link } from "../link/link.ts";
import type { Wire } from "../link/wire.ts";

const PREAMBLE = 0xfe;
const END = 0xfd;
const COMPUTER = 0xe0;
const GOOD = 0xfb;
const NO_GOOD = 0xfa;

export const PTT = "1C 00";

const bytesOf = (command: string) => [...Buffer.from(command.replaceAll(" ", ""), "hex")];

/** The framing of Icom's CI-V bus. Commands are written as the references write them: "1A 06". */
export class Civ {
  constructor(
    private readonly link: Link,
    readonly address: number,
  ) {}

  /** The data of the answer. */
  async ask(command: string): Promise<number[]> {
    const start = bytesOf(command);
    return (await this.send(command, [], start)).slice(start.length);
  }

  async set(command: string, data: number[] = []): Promise<void> {
    await this.send(command, data, [GOOD]);
  }

  private send(command: string, data: number[], answerStart: number[]): Promise<number[]> {
    const talk = async (wire: Wire) => {
      wire.write(Uint8Array.of(PREAMBLE, PREAMBLE, this.address, COMPUTER, ...bytesOf(command), ...data, END));
      for (;;) {
        const frame = await wire.read((unread) => unread.indexOf(END) + 1);
        const [to, from, ...body] = frame.subarray(frame.lastIndexOf(PREAMBLE) + 1, -1);
        // The bus also carries our own echo, and the radio's broadcasts as its dial turns.
        if (to !== COMPUTER || from !== this.address) continue;
        if (answerStart.every((byte, index) => body[index] === byte)) return body;
        if (body[0] !== NO_GOOD) continue;
        throw new DeviceError(
          "refused",
          `${this.link.name} refused CI-V command ${command}. It may not have that setting.`,
        );
      }
    };
    return this.link.exchange(talk, { urgent: command === PTT });
  }
}
