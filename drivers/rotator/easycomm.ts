import type { RotorProtocol } from "./rotator.ts";

export const easycomm: RotorProtocol = {
  goTo: (wire, pose) => wire.write(`AZ${pose.azimuthDeg.toFixed(1)} EL${pose.elevationDeg.toFixed(1)}\n`),
  async read(wire) {
    wire.write("AZ EL \n");
    // The two may come on one line or two, among reports that nobody asked for.
    const heard = new Map<string, number>();
    for (;;) {
      const word = await wire.readLine("\r\n ");
      for (const [, axis, degrees] of word.matchAll(/(AZ|EL)([+-]?\d+(?:\.\d+)?)/g)) heard.set(axis, Number(degrees));
      // K3NG's firmware names no axis: it gives signed numbers, in the order asked.
      if (/^[+-]\d+\.\d$/.test(word)) heard.set(heard.has("AZ") ? "EL" : "AZ", Number(word));
      const [azimuthDeg, elevationDeg] = [heard.get("AZ"), heard.get("EL")];
      if (azimuthDeg !== undefined && elevationDeg !== undefined) return { azimuthDeg, elevationDeg };
    }
  },
  stop: (wire) => wire.write("SA SE \n"),
};
