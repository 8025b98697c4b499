import type { Clock } from "../../core/clock.ts";
import { Emitter } from "../../core/emitter.ts";
import { InputError } from "../../core/input-error.ts";
import type {
  AudioChoice,
  AudioDevice,
  AudioDriver,
  AudioIncident,
  AudioInput,
  AudioOutput,
  AudioStream,
  AudioSurvey,
} from "./audio.ts";

const DEVICE: AudioDevice = { name: "Simulated sound card", otherNames: [], inputChannels: 2, outputChannels: 2 };

interface OpenStream {
  end(error: Error, isFailure: boolean): void;
  onBlock?: (samples: Float32Array) => void;
}

/** A sound card in memory, which can be fed, listened to, unplugged and made to hang. */
export class SimulatedAudio implements AudioDriver {
  readonly incidents = new Emitter<AudioIncident>();
  /** Every block that has finished playing. */
  readonly played: Float32Array[] = [];
  /** While true, writes and drains never finish and nothing is reported. */
  hung = false;
  private plugged = true;
  private readonly streams = new Set<OpenStream>();

  constructor(
    private readonly clock: Clock,
    readonly sampleRateHz = 12_000,
  ) {}

  get listening(): boolean {
    return [...this.streams].some((stream) => stream.onBlock);
  }

  /** Delivers samples to every open input, at once. */
  hear(samples: Float32Array): void {
    const blockLength = Math.round(this.sampleRateHz / 25);
    for (let at = 0; at < samples.length; at += blockLength) {
      for (const stream of this.streams) stream.onBlock?.(samples.slice(at, at + blockLength));
    }
  }

  unplug(): void {
    this.plugged = false;
    for (const stream of [...this.streams]) stream.end(new InputError(`${DEVICE.name} was unplugged.`), true);
  }

  plugIn(): void {
    this.plugged = true;
  }

  async devices(): Promise<AudioDevice[]> {
    return this.plugged ? [DEVICE] : [];
  }

  async survey(): Promise<AudioSurvey> {
    return { backEnd: "A simulator", devices: await this.devices(), unlisted: [] };
  }

  async openInput(choice: AudioChoice): Promise<AudioInput> {
    const { stream, open } = this.open(choice);
    return { ...stream, start: (onBlock) => void Object.assign(open, { onBlock }) };
  }

  async openOutput(choice: AudioChoice): Promise<AudioOutput> {
    const { stream, ended } = this.open(choice);
    let playing: Promise<void> = Promise.resolve();
    const play = (samples: Float32Array) =>
      new Promise<void>((resolve) => {
        this.clock.after((1000 * samples.length) / this.sampleRateHz, () => {
          if (!this.hung) resolve();
        });
      });
    const enqueue = async (samples: Float32Array, before: Promise<void>) => {
      const endedBy = (await Promise.race([ended, before])) ?? (await Promise.race([ended, play(samples)]));
      if (!endedBy) this.played.push(samples);
    };
    const unlessEnded = async (work: Promise<void>) => {
      const endedBy = await Promise.race([ended, work]);
      if (endedBy) throw endedBy;
    };
    return {
      ...stream,
      write(samples) {
        const before = playing;
        playing = enqueue(samples.slice(), before);
        return unlessEnded(before);
      },
      drain: () => unlessEnded(playing),
    };
  }

  private open({ deviceName }: AudioChoice): { stream: AudioStream; open: OpenStream; ended: Promise<Error> } {
    if (!this.plugged || (deviceName !== null && deviceName !== DEVICE.name)) {
      throw new InputError(`The sound card "${deviceName ?? DEVICE.name}" is not connected. Plug it in.`);
    }
    const failed = Promise.withResolvers<Error>();
    const ended = Promise.withResolvers<Error>();
    const open: OpenStream = {
      end: (error, isFailure) => {
        this.streams.delete(open);
        ended.resolve(error);
        if (isFailure) failed.resolve(error);
      },
    };
    this.streams.add(open);
    const close = async () => open.end(new Error("The sound card was closed."), false);
    return {
      stream: { name: DEVICE.name, sampleRateHz: this.sampleRateHz, failed: failed.promise, close },
      open,
      ended: ended.promise,
    };
  }
}
