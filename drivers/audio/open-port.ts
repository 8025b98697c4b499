import { messageOf } from "../../core/fault.ts";
import { InputError } from "../../core/input-error.ts";
import { findCard } from "../../core/sound-card-name.ts";
import type { Direction } from "./audio.ts";
import type { Format } from "./back-end.ts";
import type { NamedPort } from "./name-ports.ts";

const PREFERRED_RATES_HZ = [48_000, 44_100];

export function choosePort(ports: NamedPort[], direction: Direction, deviceName: string | null): NamedPort {
  const usable = ports.filter((port) => port.direction === direction);
  const port = deviceName === null ? usable.find(({ isDefault }) => isDefault) : findCard(usable, deviceName);
  if (port) return port;
  const missing =
    deviceName === null
      ? `There is no sound ${direction}.`
      : `The sound ${direction} "${deviceName}" is not connected, or another program holds it.`;
  const others = usable.filter(({ unlisted }) => !unlisted).map(({ name }) => name);
  throw new InputError(
    `${missing} Plug in the sound card${others.length > 0 ? `, or choose one of: ${others.join(", ")}` : ""}.`,
  );
}

/** Opens the port at the first rate that it takes. */
export async function openPort<Stream>(
  { name, direction, channelCount, ownRateHz }: NamedPort,
  open: (format: Format) => Promise<Stream>,
): Promise<[Stream, Format]> {
  let cause: unknown;
  for (const sampleRateHz of new Set([...PREFERRED_RATES_HZ, ownRateHz ?? PREFERRED_RATES_HZ[0]])) {
    const format = { sampleRateHz, channelCount: Math.min(2, channelCount) };
    try {
      return [await open(format), format];
    } catch (error) {
      cause = error;
    }
  }
  const consent = direction === "input" ? ", and check that Afterglow may use the microphone" : "";
  throw new InputError(
    `The sound ${direction} "${name}" would not open (${messageOf(cause)}). Close other programs that use it${consent}.`,
    { cause },
  );
}
