/** naudiodon's native half. Only the audio helper loads it, because it can crash or hang its process. */
import { messageOf } from "../../core/fault.ts";
import { InputError } from "../../core/input-error.ts";
import type { AudioDevice } from "./audio.ts";
import type { Direction } from "./helper-messages.ts";

export interface NativeStream {
  start(): void;
  read(bytes: number): Promise<{ err?: Error; finished?: boolean; buf: Buffer }>;
  write(bytes: Buffer): Promise<Error | undefined>;
}

interface NativeDevice {
  id: number;
  name: string;
  hostAPIName: string;
  maxInputChannels: number;
  maxOutputChannels: number;
  defaultSampleRate: number;
}

export interface PortAudio {
  getDevices(): NativeDevice[];
  getHostAPIs(): { defaultHostAPI: number; HostAPIs: { name: string; defaultInput: number; defaultOutput: number }[] };
  create(options: object): NativeStream;
}

export interface OpenedStream {
  stream: NativeStream;
  sampleRateHz: number;
  channelCount: number;
}

const FLOAT_32 = 1;
const PREFERRED_RATES_HZ = [48_000, 44_100];
/** Blocks that PortAudio may hold for us: a generous store on input, a short one on output, where it adds to the lead time. */
const QUEUE_BLOCKS = { input: 200, output: 4 };
export const BLOCK_SECONDS = 0.04;

/** ALSA's card number changes with the order of plugging, and Windows lists each card once for each host API. */
export function nameDevices(
  devices: NativeDevice[],
  defaultHostApi: string,
): (AudioDevice & { native: NativeDevice })[] {
  const seen = new Map<string, number>();
  return devices.map((native) => {
    const plain = native.name.replace(/ \(hw:\d+,(\d+)\)$/, (_, part) => (part === "0" ? "" : ` (part ${part})`));
    const name = native.hostAPIName === defaultHostApi ? plain : `${plain} [${native.hostAPIName}]`;
    // Some systems list a card's input and output as two devices of one name.
    const key = `${name}/${native.maxInputChannels > 0}`;
    const copy = (seen.get(key) ?? 0) + 1;
    seen.set(key, copy);
    const channels = { inputChannels: native.maxInputChannels, outputChannels: native.maxOutputChannels };
    return { name: copy > 1 ? `${name} #${copy}` : name, ...channels, native };
  });
}

export function scanDevices(portAudio: PortAudio) {
  const { defaultHostAPI, HostAPIs } = portAudio.getHostAPIs();
  const host = HostAPIs[defaultHostAPI];
  const defaults = { input: host?.defaultInput, output: host?.defaultOutput };
  return { devices: nameDevices(portAudio.getDevices(), host?.name), defaults };
}

export function openStream(portAudio: PortAudio, direction: Direction, deviceName: string | null): OpenedStream {
  const { devices, defaults } = scanDevices(portAudio);
  const usable = devices.filter((device) => device[`${direction}Channels`] > 0);
  const device = usable.find(({ name, native }) =>
    deviceName === null ? native.id === defaults[direction] : name === deviceName,
  );
  if (!device) {
    const missing =
      deviceName === null
        ? `There is no sound ${direction}.`
        : `The sound ${direction} "${deviceName}" is not connected, or another program holds it.`;
    const others = usable.length > 0 ? `, or choose one of: ${usable.map(({ name }) => name).join(", ")}` : "";
    throw new InputError(`${missing} Plug in the sound card${others}.`);
  }
  const channelCount = Math.min(2, device[`${direction}Channels`]);
  let cause = "";
  for (const sampleRateHz of new Set([...PREFERRED_RATES_HZ, device.native.defaultSampleRate])) {
    const options = {
      deviceId: device.native.id,
      sampleRate: sampleRateHz,
      channelCount,
      sampleFormat: FLOAT_32,
      framesPerBuffer: Math.round(sampleRateHz * BLOCK_SECONDS),
      maxQueue: QUEUE_BLOCKS[direction],
      closeOnError: false,
    };
    try {
      const stream = portAudio.create(direction === "input" ? { inOptions: options } : { outOptions: options });
      stream.start();
      return { stream, sampleRateHz, channelCount };
    } catch (error) {
      cause = messageOf(error);
    }
  }
  throw new InputError(
    `The sound ${direction} "${device.name}" would not open (${cause}). Close other programs that use it, and check that Afterglow may use the microphone.`,
  );
}
