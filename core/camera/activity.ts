import { blankRaster, copyRaster, type Raster, type Size } from "../converter/frame.ts";
import { BLOCK, type Region, snapToBlocks } from "./subframe.ts";

/** A block has moved when its pixels change by this many levels on average, beyond the sensor's noise. */
const MOVED_LEVELS = 6;
const SAMPLES_IN_BLOCK = (BLOCK / 2) ** 2;

/** Which blocks of the sensor changed since the frame before. The motion trigger and the follower both read it. */
export class Activity {
  private readonly across: number;
  private readonly change: Float32Array;
  private readonly sorted: Float32Array;
  private readonly previous: Raster;
  private primed = false;

  constructor(private readonly sensor: Size) {
    this.across = Math.floor(sensor.width / BLOCK);
    this.change = new Float32Array(this.across * Math.floor(sensor.height / BLOCK));
    this.sorted = new Float32Array(this.change.length);
    this.previous = blankRaster(sensor);
  }

  update(luma: Raster): void {
    if (this.primed) {
      // Most blocks are still, so their typical change is the light or the exposure, and then the noise.
      this.measure(luma, (now, before) => now - before);
      const brightening = this.quantile(0.5);
      this.measure(luma, (now, before) => Math.abs(now - before - brightening));
      const floor = MOVED_LEVELS + Math.min(this.quantile(0.25), MOVED_LEVELS);
      this.change.forEach((change, block) => {
        this.change[block] = Math.max(0, change - floor);
      });
    }
    copyRaster(luma, this.previous);
    this.primed = true;
  }

  /** For when frames go by unseen: the next is compared with nothing. */
  forget(): void {
    this.primed = false;
    this.change.fill(0);
  }

  /** The fraction of a region's blocks that moved. */
  movingShare(region: Region): number {
    return this.survey(region).blocks / ((region.width * region.height) / BLOCK ** 2);
  }

  /** The subframe, centred on the movement in and around it or else on any; where it is if all is still. */
  follow(subframe: Region): Region {
    const { x, y, width, height } = subframe;
    const around = { x: x - width / 2, y: y - height / 2, width: width * 2, height: height * 2 };
    let seen = this.survey(around);
    if (seen.blocks < 2) seen = this.survey({ x: 0, y: 0, ...this.sensor });
    if (seen.blocks < 2) return subframe;
    return snapToBlocks({ x: seen.x - width / 2, y: seen.y - height / 2, width, height }, this.sensor);
  }

  private measure(luma: Raster, difference: (now: number, before: number) => number): void {
    const { previous, change, across } = this;
    for (let block = 0; block < change.length; block++) {
      const left = (block % across) * BLOCK;
      const top = Math.floor(block / across) * BLOCK;
      let sum = 0;
      for (let y = top; y < top + BLOCK; y += 2) {
        for (let x = left; x < left + BLOCK; x += 2) {
          sum += difference(luma.samples[y * luma.stride + x], previous.samples[y * previous.stride + x]);
        }
      }
      change[block] = sum / SAMPLES_IN_BLOCK;
    }
  }

  private quantile(share: number): number {
    this.sorted.set(this.change);
    return this.sorted.sort()[Math.floor(this.sorted.length * share)];
  }

  /** How many blocks of a region moved, and their centre. */
  private survey(region: Region): { blocks: number; x: number; y: number } {
    let [blocks, sumX, sumY] = [0, 0, 0];
    this.change.forEach((change, block) => {
      const x = ((block % this.across) + 0.5) * BLOCK;
      const y = (Math.floor(block / this.across) + 0.5) * BLOCK;
      if (change === 0 || x < region.x || y < region.y) return;
      if (x > region.x + region.width || y > region.y + region.height) return;
      blocks++;
      sumX += x;
      sumY += y;
    });
    return { blocks, x: sumX / blocks, y: sumY / blocks };
  }
}
