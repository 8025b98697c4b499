import { readFileSync, statSync } from "node:fs";
import { expect, test } from "vitest";
import { networkOf } from "../../../core/dsp/network.ts";
import { inBands } from "../../../core/dsp/network-bands.ts";
import { seededRandom } from "../../../core/random.ts";

const WEIGHTS = "core/sstv/receive/restore/learnt/weights.bin";
const file = new Uint8Array(readFileSync(WEIGHTS));
const network = networkOf(file);

function anyCells(columns, rows) {
  const random = seededRandom(rows);
  return { columns, rows, values: Int8Array.from({ length: columns * rows * 80 }, () => 60 * random() - 30) };
}

/** The same network in floating point, written as plainly as it can be. A picture is rows of cells of levels. */
function plainly({ columns, rows, values }) {
  let at = 0;
  const layer = (picture) => {
    const [size, inputs, outputs] = new Int32Array(file.buffer, at, 3);
    const biases = new Int32Array(file.buffer, at + 12, outputs);
    const weights = new Int16Array(file.buffer, at + 12 + 4 * outputs, outputs * size * size * inputs);
    at += 12 + biases.byteLength + weights.byteLength;
    const [stride, border] = [size === 2 ? 2 : 1, size === 3 ? 1 : 0];
    const cellAt = (y, x) =>
      Array.from(biases, (bias, output) => {
        let sum = bias / 2 ** 22;
        for (let tap = 0; tap < size * size; tap++) {
          const cell =
            picture[stride * y + Math.floor(tap / size) - border]?.[stride * x + (tap % size) - border] ?? [];
          for (let i = 0; i < cell.length; i++)
            sum += (cell[i] * weights[(output * size * size + tap) * inputs + i]) / 2 ** 13;
        }
        return sum;
      });
    return grid(picture.length / stride, picture[0].length / stride, cellAt);
  };
  const grid = (height, width, cellAt) =>
    Array.from({ length: height }, (_, y) => Array.from({ length: width }, (_, x) => cellAt(y, x)));
  const each = (picture, change) =>
    picture.map((row, y) => row.map((cell, x) => cell.map((level, i) => change(level, y, x, i))));
  const block = (picture) => {
    const added = layer(each(layer(picture), (level) => Math.max(0, level)));
    return each(picture, (level, y, x, i) => level + added[y][x][i]);
  };
  const joined = (fine, coarse) => {
    const [fours, depth] = [layer(coarse), fine[0][0].length];
    return each(fine, (level, y, x, i) => level + fours[y >> 1][x >> 1][(2 * (y & 1) + (x & 1)) * depth + i]);
  };
  const given = grid(rows, columns, (y, x) =>
    Array.from({ length: 80 }, (_, i) => values[80 * (y * columns + x) + i] / 32),
  );
  const fine = block(layer(given));
  const middle = block(layer(fine));
  const coarse = block(block(layer(middle)));
  return layer(block(joined(fine, block(joined(middle, coarse))))).flat(2);
}

test("the integer kernels give what floating point does, at a width that is no whole number of their steps", async () => {
  const cells = anyCells(20, 12);
  const [{ values }, wanted] = [await network(cells), plainly(cells)];
  expect(Math.max(...wanted.map(Math.abs))).toBeGreaterThan(0.5);
  expect(Math.max(...wanted.map((level, i) => Math.abs(level - values[i])))).toBeLessThan(0.03);
});

test.each([1, 2])("shared with %i other threads, it gives exactly the same", async (others) => {
  const cells = anyCells(12, 308);
  const sent = [];
  const elsewhere = async (band) => sent.push(band) && network(structuredClone(band));
  expect(await inBands(cells, network, elsewhere, others)).toEqual(await network(cells));
  expect(sent).toHaveLength(others);
});

test("the weights are under 2 MB", () => expect(statSync(WEIGHTS).size).toBeLessThan(2e6));
