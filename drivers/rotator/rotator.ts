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

export function linkedRotator(link: Link, protocol: RotorProtocol): Rotator {
  let stops = 0;
  return {
    name: link.name,
    goTo(pose) {
      const stopsWhenAsked = stops;
      return link.exchange((wire) => (stops === stopsWhenAsked ? protocol.goTo(wire, pose) : undefined));
    },
    read: () => link.exchange(async (wire) => believable(await protocol.read(wire))),
    stop() {
      stops++;
      return link.exchange((wire) => protocol.stop(wire), { urgent: true });
    },
    close: () => link.close(),
  };
}
