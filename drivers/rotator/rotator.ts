import type { Direction } from "../../core/orbit/observer.ts";
import { DeviceError } from "../link/device-error.ts";
import type { Link } from "../link/link.ts";
import type { Wire } from "../link/wire.ts";

/** An azimuth and elevation rotor, in its controller's own degrees. Failures are `DeviceError`s. */
export interface Rotator {
  readonly name: string;
  /** Returns once the command is sent, not once the rotor is there. */
  goTo(pose: Direction): Promise<void>;
  read(): Promise<Direction>;
  /** Goes ahead of everything queued, and drops the moves among it. */
  stop(): Promise<void>;
  close(): Promise<void>;
}

/** How one family of controllers is spoken to. */
export interface RotorProtocol {
  goTo(wire: Wire, pose: Direction): Promise<void> | void;
  read(wire: Wire): Promise<Direction>;
  stop(wire: Wire): Promise<void> | void;
}

export const unexpectedAnswer = (answer: string): DeviceError =>
  new DeviceError(
    "refused",
    `The rotor answered "${answer.slice(0, 40)}". Check the controller type and the baud rate.`,
  );

/** No rotor turns this far, so a digit was doubled on the cable. */
function believable(pose: Direction): Direction {
  if (Math.abs(pose.azimuthDeg) <= 750 && Math.abs(pose.elevationDeg) <= 360) return pose;
  throw unexpectedAnswer(`${pose.azimuthDeg}° ${pose.elevationDeg}°`);
}

/** Opening its port restarts an Arduino. Its boot loader is deaf, and K3NG's firmware then ignores moves for 5 s. */
const RESTART = { deafMs: 3000, ignoresMovesMs: 8000 };

export function linkedRotator(link: Link, protocol: RotorProtocol, { restartsOnOpen = false } = {}): Rotator {
  let stops = 0;
  /** A move that the controller may have ignored. Each reading sends it again, until it must have been heard. */
  let doubtful: Direction | null = null;

  function move(wire: Wire, pose: Direction) {
    doubtful = restartsOnOpen && wire.ageMs < RESTART.ignoresMovesMs ? pose : null;
    return protocol.goTo(wire, pose);
  }

  async function read(): Promise<Direction> {
    const pose = await link.exchange(async (wire) => {
      const mayBeDeaf = restartsOnOpen && wire.ageMs < RESTART.deafMs;
      try {
        const pose = believable(await protocol.read(wire));
        if (doubtful) await move(wire, doubtful);
        return pose;
      } catch (error) {
        if (mayBeDeaf && error instanceof DeviceError && error.fault === "silent") return null;
        throw error;
      }
    });
    return pose ?? read();
  }

  return {
    name: link.name,
    goTo(pose) {
      const stopsWhenAsked = stops;
      return link.exchange((wire) => (stops === stopsWhenAsked ? move(wire, pose) : undefined));
    },
    read,
    stop() {
      stops++;
      doubtful = null;
      return link.exchange((wire) => protocol.stop(wire), { urgent: true });
    },
    close: () => link.close(),
  };
}
