/** An RTL-SDR dongle through rtl_tcp: a 12-byte greeting, then samples one way and 5-byte commands the other. */
import { setTimeout as sleep } from "node:timers/promises";
import { DeviceError } from "../link/device-error.ts";
import type { Connection } from "../link/link.ts";
import { connectTcp, type TcpAddress } from "../link/tcp-link.ts";
import { rtlTcpDaemon } from "./rtl-tcp-daemon.ts";
import type { Sdr, SdrSink, SdrStream, SdrTuning } from "./sdr.ts";

const GREETING = "RTL0";
const GREETING_BYTES = 12;
const TUNERS = ["RTL-SDR", "E4000", "FC0012", "FC0013", "FC2580", "R820T", "R828D"];
const COMMANDS = { frequency: 1, rate: 2, manualGain: 3, gain: 4, correction: 5, directSampling: 9, biasTee: 14 };
const Q_BRANCH = 2;
/** The RTL-SDR Blog V4's tuner. That dongle reaches short wave through a converter, and hears nothing without its tuner. */
const TUNER_OF_THE_V4 = "R828D";
/** rtl_tcp acknowledges nothing, and forgets the commands that it has not yet read when its client or itself goes. */
const LAST_COMMAND_MS = 400;
const SILENCE_MS = 5000;
const THIS_COMPUTER = ["127.0.0.1", "localhost"];

function command(name: keyof typeof COMMANDS, value: number): Buffer {
  const bytes = Buffer.from([COMMANDS[name], 0, 0, 0, 0]);
  bytes.writeUInt32BE(Math.round(value) >>> 0, 1);
  return bytes;
}

const commandsFor = (
  { centreHz, sampleRateHz, gainDb, correctionPpm, biasTee, directSampling }: SdrTuning,
  tunerName: string,
) => [
  // First, because leaving direct sampling restarts the tuner, which undoes the bandwidth that came with the rate.
  command("directSampling", directSampling && tunerName !== TUNER_OF_THE_V4 ? Q_BRANCH : 0),
  command("rate", sampleRateHz),
  command("correction", correctionPpm),
  command("manualGain", gainDb === null ? 0 : 1),
  ...(gainDb === null ? [] : [command("gain", 10 * gainDb)]),
  command("biasTee", biasTee ? 1 : 0),
  command("frequency", centreHz),
];

/** Joins the rtl_tcp at an address. If none answers on this computer, starts one. */
export class RtlTcp implements Sdr {
  private readonly name: string;
  private leaving: Promise<void> = Promise.resolve();

  constructor(
    private readonly address: TcpAddress,
    private readonly daemon = rtlTcpDaemon(),
  ) {
    this.name = `rtl_tcp at ${address.host}:${address.port}`;
  }

  async open(tuning: SdrTuning, sink: SdrSink): Promise<SdrStream> {
    const { stream, release } = await this.connect();
    const { promise, resolve, reject } = Promise.withResolvers<SdrStream>();
    let greeting: Buffer | null = Buffer.alloc(0);
    let over = false;
    const leave = async () => {
      // The dongle would go on powering the coax.
      if (!greeting && stream.writable) {
        await new Promise((done) => stream.write(command("biasTee", 0), done));
        if (tuning.biasTee) await sleep(LAST_COMMAND_MS);
      }
      await release();
    };
    const end = (problem: string, cause?: unknown) => {
      if (over) return;
      over = true;
      clearTimeout(silence);
      this.leaving = leave();
      if (greeting) reject(new DeviceError("silent", problem, { cause }));
      else sink.onLost(problem);
    };
    const close = async () => {
      if (over) return;
      over = true;
      clearTimeout(silence);
      this.leaving = leave();
      await this.leaving;
    };
    const silence = setTimeout(
      () => end(`${this.name} sends nothing. Check the dongle, and that no other program is connected to it.`),
      SILENCE_MS,
    );

    stream.on("close", () => end(`${this.name} has closed the connection. Check the dongle's plug.`, stream.errored));
    stream.on("data", (bytes: Buffer) => {
      if (over) return;
      silence.refresh();
      if (!greeting) return sink.onSamples(bytes);
      greeting = Buffer.concat([greeting, bytes]);
      if (greeting.length < GREETING_BYTES) return;
      if (greeting.toString("latin1", 0, 4) !== GREETING) {
        return end(`What answers at ${this.address.host}:${this.address.port} is not rtl_tcp. Check the port.`);
      }
      const heard = greeting;
      greeting = null;
      const tunerName = TUNERS[heard.readUInt32BE(4)] ?? TUNERS[0];
      stream.write(Buffer.concat(commandsFor(tuning, tunerName)));
      resolve({ tunerName, close });
      sink.onSamples(heard.subarray(GREETING_BYTES));
    });
    return promise;
  }

  async release(): Promise<void> {
    await this.leaving;
    await this.daemon.stop();
  }

  private connect(): Promise<Connection> {
    return connectTcp(this.name, this.address).catch((error) => {
      if (!(error instanceof DeviceError) || !THIS_COMPUTER.includes(this.address.host)) throw error;
      return this.daemon.connect(this.name, { host: "127.0.0.1", port: this.address.port });
    });
  }
}
