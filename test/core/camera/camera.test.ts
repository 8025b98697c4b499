import { describe, expect, it } from "vitest";
import { sharpnessOf, triggerFrame, triggersIn } from "../../../core/camera/burst/burst.ts";
import { PretriggerRing } from "../../../core/camera/burst/ring.ts";
import { Camera } from "../../../core/camera/camera.ts";
import { DEFAULT_CAPTURE } from "../../../core/camera/camera-settings.ts";
import { snapToBlocks } from "../../../core/camera/subframe.ts";
import { scalePicture } from "../../../core/converter/video/pictures.ts";
import { scenePicture } from "../../../core/converter/video/scene.ts";
import { indexOfMax } from "../../../core/dsp/statistics.ts";
import { gaussian, seededRandom } from "../../../core/random.ts";
import { readout, SENSOR, START_MS, sampleBurst } from "./bursts.ts";

const still = scenePicture(SENSOR, 0, { pan: false, ball: false });
const random = seededRandom(8);

/** The still scene with sensor noise, a change of light, and a white square at `square` if given. */
function shot({ square, light = 0 } = {}) {
  const rgb = Uint8ClampedArray.from(still.rgb, (level, at) => {
    const [x, y] = [Math.floor(at / 3) % SENSOR.width, Math.floor(at / 3 / SENSOR.width)];
    const covered = square && Math.abs(x - square[0]) < 7 && Math.abs(y - square[1]) < 7;
    return (covered ? 250 : level) + light + 3 * gaussian(random);
  });
  return { ...SENSOR, rgb: new Uint8Array(rgb.buffer) };
}

const newCamera = (changes) => new Camera(SENSOR, { ...DEFAULT_CAPTURE, framesBefore: 3, framesAfter: 2, ...changes });
const burstsOf = (camera, shots) =>
  shots.flatMap((picture, frame) => camera.expose(picture, START_MS + 100 * frame) ?? []);
const numbers = ({ frames }) => frames.map(({ frameNumber }) => frameNumber);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

describe("the pretrigger ring", () => {
  it("keeps the frames from before and after the trigger, and marks its frame", () => {
    const burst = sampleBurst();
    expect(numbers(burst)).toEqual([7, 8, 9, 10, 11, 12]);
    expect(triggersIn(burst.frames[triggerFrame(burst)].marks)).toEqual(["key"]);
    expect(burst.frames[3]).toMatchObject({ timeMs: START_MS + 400, x: 16, y: 16 });
  });

  it("gains real bits from binning", () => {
    const ring = new PretriggerRing(readout({ colour: false, binning: 4, coding: { kind: "pcm", bits: 12 } }), 0, 0);
    const samples = new Uint8Array(128 * 96).fill(100).fill(101, 0, 4);
    ring.record([{ ...SENSOR, stride: 128, samples }], 0, 0, 0);
    const line = new Uint16Array(16);
    ring.store.readLine(0, 0, 0, line);
    expect(line[0] - line[1]).toBe(4);
  });

  it("refuses a size past its limit before taking the memory", () => {
    expect(() => new PretriggerRing(readout(), 60_000, 0)).toThrow(/553 MB; the most is 512 MB/);
  });
});

describe("the camera", () => {
  it("gives a short burst when triggered before the ring has filled", () => {
    const camera = newCamera();
    camera.trigger("remote");
    expect(
      burstsOf(
        camera,
        times(6, () => still),
      ).map(numbers),
    ).toEqual([[0, 1, 2]]);
  });

  it("makes a burst at each tick of the timer", () => {
    const bursts = burstsOf(
      newCamera({ timerSeconds: 1 }),
      times(25, () => still),
    );
    expect(bursts.map((burst) => burst.frames[triggerFrame(burst)].frameNumber)).toEqual([10, 20]);
  });

  it("triggers on movement in the region, and not on movement outside it, noise or a change of light", () => {
    const shots = times(30, (frame) =>
      shot({
        light: frame >= 5 ? -20 : 0,
        square: frame >= 20 ? [100, 20] : frame >= 10 ? [20, 10 + 3 * frame] : undefined,
      }),
    );
    const bursts = burstsOf(
      newCamera({ motionShare: 0.05, motionRegion: { x: 64, y: 0, width: 64, height: 48 } }),
      shots,
    );
    expect(bursts.map(numbers)).toEqual([[17, 18, 19, 20, 21, 22]]);
    expect(triggersIn(bursts[0].frames[3].marks)).toEqual(["motion"]);
  });

  it("keeps a moving subject in the subframe, on whole blocks, and stays where it stops", () => {
    const camera = newCamera({ follow: true, subframe: { x: 0, y: 0, width: 32, height: 32 } });
    for (let frame = 0; frame < 22; frame++) {
      const square = [16 + 5 * Math.min(frame, 18), 16 + 2 * Math.min(frame, 18)];
      camera.expose(shot({ square }), frame);
      const { x, y } = camera.status.subframe;
      expect([x % 8, y % 8]).toEqual([0, 0]);
      expect(Math.max(Math.abs(x + 16 - square[0]), Math.abs(y + 16 - square[1]))).toBeLessThanOrEqual(10);
    }
  });

  it("keeps the burst under way when the settings change", () => {
    const camera = newCamera();
    burstsOf(
      camera,
      times(5, () => still),
    );
    camera.trigger("key");
    camera.expose(still, 0);
    expect(numbers(camera.configure({ ...DEFAULT_CAPTURE, binning: 2 }))).toEqual([2, 3, 4, 5]);
  });

  it("finds the sharp frame among blurred and noisy ones", () => {
    const blurred = (width) => scalePicture(scalePicture(shot(), { width, height: width }), SENSOR);
    const camera = newCamera({ framesBefore: 0, framesAfter: 3 });
    camera.trigger("key");
    const [burst] = burstsOf(camera, [blurred(30), blurred(64), still, blurred(45)]);
    expect(indexOfMax(sharpnessOf(burst))).toBe(2);
  });

  it("moves a subframe onto blocks and onto the sensor", () => {
    expect(snapToBlocks({ x: 119, y: -30, width: 29, height: 1 }, { width: 130, height: 96 })).toEqual({
      x: 96,
      y: 0,
      width: 32,
      height: 8,
    });
  });
});
