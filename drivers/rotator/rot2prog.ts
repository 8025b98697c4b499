import type { Wire } from "../link/wire.ts";
import type { RotorProtocol } from "./rotator.ts";

const START = 0x57;
const END = 0x20;
const STOP = 0x0f;
const STATUS = 0x1f;
const SET = 0x2f;
const ANSWER_BYTES = 12;

const frame = (command: number, body: number[] = new Array(10).fill(0)) => Uint8Array.of(START, ...body, command, END);

/** A move is given in the controller's own pulses, and only its status tells how many make a degree. */
export function rot2prog(): RotorProtocol {
  let pulsesPerDegree: [number, number] | undefined;

  async function ask(wire: Wire, command: number) {
    wire.write(frame(command));
    const answerEnd = (unread: Buffer) => {
      const start = unread.findIndex((byte, index) => byte === START && unread[index + ANSWER_BYTES - 1] === END);
      return start < 0 ? 0 : start + ANSWER_BYTES;
    };
    const answer = (await wire.read(answerEnd)).subarray(-ANSWER_BYTES);
    pulsesPerDegree = [answer[5] || 1, answer[10] || 1];
    const degreesAt = (first: number) =>
      answer.subarray(first, first + 4).reduce((sum, digit) => sum * 10 + (digit & 0x0f), 0) / 10 - 360;
    return { azimuthDeg: degreesAt(1), elevationDeg: degreesAt(6) };
  }

  return {
    async goTo(wire, { azimuthDeg, elevationDeg }) {
      if (!pulsesPerDegree) await ask(wire, STATUS);
      const body = [azimuthDeg, elevationDeg].flatMap((degrees, axis) => {
        const pulses = pulsesPerDegree?.[axis] ?? 1;
        return [...Buffer.from(String(Math.round(pulses * (degrees + 360))).padStart(4, "0")), pulses];
      });
      wire.write(frame(SET, body));
    },
    read: (wire) => ask(wire, STATUS),
    stop: async (wire) => void (await ask(wire, STOP)),
  };
}
