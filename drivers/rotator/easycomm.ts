import type { RotorProtocol } from "./rotator.ts";

export const easycomm: RotorProtocol = {
  goTo: (wire, pose) => wire.write(`AZ${pose.azimuthDeg.toFixed(1)} EL${pose.elevationDeg.toFixed(1)}\n`),
  async read(wire) {
    wire.write("AZ EL \n");
    // The two may come on one line or two, among reports that nobody asked for.
    const heard = new Map<string, number>();
    for (;;) {
      const words = (await wire.readLine("\r\n ")).matchAll(/(AZ|EL)([+-]?\d+(?:\.\d+)?)/g);
      for (const [, axis, degrees] of words) heard.set(axis, Number(degrees));
      const [azimuthDeg, elevationDeg] = [heard.get("AZ"), heard.get("EL")];
      if (azimuthDeg !== undefined && elevationDeg !== undefined) return { azimuthDeg, elevationDeg };
    }
  },
  stop: (wire) => wire.write("SA SE \n"),
};
