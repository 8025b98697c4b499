import { wrap360 } from "../../core/orbit/angles.ts";
import { type RotorProtocol, unexpectedAnswer } from "./rotator.ts";

const HIGHEST_AZIMUTH_DEG = 450;
/** "+0123+0045" from the A, "AZ=123 EL=045" from the B. Clones mix them up, so either is taken from both. */
const POSITION = /(?:AZ\s*=\s*|(?=[+-]))([+-]?\d+(?:\.\d+)?)\s*(?:EL\s*=\s*|(?=[+-]))([+-]?\d+(?:\.\d+)?)/i;

const threeDigits = (degrees: number) => String(Math.max(0, degrees)).padStart(3, "0");

export const gs232: RotorProtocol = {
  goTo(wire, { azimuthDeg, elevationDeg }) {
    // There is no minus sign: a controller whose stop is at the south takes plain bearings.
    const whole = Math.round(azimuthDeg);
    const azimuth = whole < 0 || whole > HIGHEST_AZIMUTH_DEG ? wrap360(whole) : whole;
    wire.write(`W${threeDigits(azimuth)} ${threeDigits(Math.round(elevationDeg))}\r`);
  },
  async read(wire) {
    wire.write("C2\r");
    for (;;) {
      // The error prompt has no line ending of its own.
      const line = await wire.readLine("\r\n>");
      if (line.endsWith("?")) throw unexpectedAnswer("?>");
      const position = POSITION.exec(line);
      if (position) return { azimuthDeg: Number(position[1]), elevationDeg: Number(position[2]) };
    }
  },
  stop: (wire) => wire.write("S\r"),
};
