import { PretriggerRing } from "../../../core/camera/burst/ring.ts";
import { sceneAt } from "../../../core/converter/video/scene.ts";

export const SENSOR = { width: 128, height: 96 };
export const START_MS = Date.UTC(2026, 0, 2, 3, 4, 5);

export const readout = (changes = {}) => ({
  camera: 1,
  sensor: SENSOR,
  subframe: { width: 64, height: 48 },
  binning: 1,
  colour: true,
  coding: { kind: "pcm", bits: 8 },
  ...changes,
});

/** Six frames at 25 a second, numbered 7 to 12, with a key pressed for frame 10. */
export function sampleBurst(changes) {
  const ring = new PretriggerRing(readout(changes), 3, 2);
  for (let frame = 0; !ring.complete; frame++) {
    if (frame === 10) ring.trigger("key");
    ring.record(sceneAt(SENSOR, frame / 25, { pan: true, ball: true }), 8 * (frame % 4), 16, START_MS + 40 * frame);
  }
  return ring.take();
}
