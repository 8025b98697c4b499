import { DeviceError } from "../link/device-error.ts";
import type { Wire } from "../link/wire.ts";
import { type RotorProtocol, unexpectedAnswer } from "./rotator.ts";

const INVALID_ARGUMENTS = ["-1", "-17", "-21"];

async function answer(wire: Wire): Promise<string> {
  const line = await wire.readLine();
  const code = /^RPRT (-\d+)/.exec(line)?.[1];
  if (!code) return line;
  throw INVALID_ARGUMENTS.includes(code)
    ? new DeviceError("refused", "rotctld refused the position. Set the rotor's limits to those that rotctld uses.")
    : new DeviceError(
        "silent",
        `rotctld cannot work the rotor (Hamlib error ${code}). Check its controller and cable.`,
      );
}

async function command(wire: Wire, text: string): Promise<void> {
  wire.write(`${text}\n`);
  await answer(wire);
}

async function degrees(wire: Wire): Promise<number> {
  const line = await answer(wire);
  // A daemon that runs in another locale writes a decimal comma.
  const value = Number(line.replace(",", "."));
  if (!Number.isFinite(value)) throw unexpectedAnswer(line);
  return value;
}

export const rotctld: RotorProtocol = {
  goTo: (wire, pose) => command(wire, `P ${pose.azimuthDeg.toFixed(1)} ${pose.elevationDeg.toFixed(1)}`),
  async read(wire) {
    wire.write("p\n");
    return { azimuthDeg: await degrees(wire), elevationDeg: await degrees(wire) };
  },
  stop: (wire) => command(wire, "S"),
};
