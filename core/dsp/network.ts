/** Runs a small U-Net on the SIMD kernels. training/network.py is the same network, and writes the weights. */
import { networkKernels } from "./kernels/network.generated.ts";

/** A grid with the same number of values in each cell. The network needs columns and rows in multiples of four. */
export interface Cells<Values> {
  columns: number;
  rows: number;
  values: Values;
}

/** In the inputs, 32 stands for one. */
export type Network = (inputs: Cells<Int8Array>) => Cells<Float32Array> | Promise<Cells<Float32Array>>;

interface Layer {
  /** 1 or 3; or 2, which halves the picture. */
  size: number;
  inputs: number;
  /** Rounded up to whole groups. */
  outputs: number;
  biases: Int32Array;
  /** By group, pair of inputs, and output. */
  weights: Int16Array;
}

/** Cells in the kernels' memory, with a border of zeros. */
interface Sheet {
  /** Of the first cell inside the border. */
  address: number;
  columns: number;
  rows: number;
  cellBytes: number;
  rowBytes: number;
}

const GROUP = 8;
const LEVEL_ONE = 512;
const HALF_A_STEP = 4096;
const NO_FLOOR = -32_768;

function readLayers(file: Uint8Array): { layers: Layer[]; outputs: number } {
  const { buffer } = new Uint8Array(file);
  const layers: Layer[] = [];
  let outputs = 0;
  for (let at = 0; at < buffer.byteLength; ) {
    const [size, inputs, count] = new Int32Array(buffer, at, 3);
    const pairs = (size * size * inputs) / 2;
    const rounded = Math.ceil(count / GROUP) * GROUP;
    const biases = new Int32Array(rounded);
    biases.set(new Int32Array(buffer, at + 12, count).map((bias) => bias + HALF_A_STEP));
    const stored = new Int32Array(buffer, at + 12 + 4 * count, count * pairs);
    const grouped = new Int32Array(rounded * pairs);
    for (let output = 0; output < count; output++) {
      const first = (output - (output % GROUP)) * pairs + (output % GROUP);
      for (let pair = 0; pair < pairs; pair++) grouped[first + pair * GROUP] = stored[output * pairs + pair];
    }
    layers.push({ size, inputs, outputs: rounded, biases, weights: new Int16Array(grouped.buffer) });
    at += 12 + 4 * count + stored.byteLength;
    outputs = count;
  }
  return { layers, outputs };
}

function readRow(levels: Int16Array, cellLevels: number, outputs: number, row: Float32Array): void {
  for (let at = 0, cell = 0; at < row.length; cell += cellLevels)
    for (let i = 0; i < outputs; i++) row[at++] = levels[cell + i] / LEVEL_ONE;
}

/** One run of the network. Each step takes the next layer. */
class Pass {
  readonly #kernels = networkKernels.begin();
  readonly #layers: (Layer & { weightsAt: number; biasesAt: number })[];

  constructor(layers: Layer[]) {
    const kernels = this.#kernels;
    this.#layers = layers.map((layer) => ({
      ...layer,
      weightsAt: kernels.put(layer.weights),
      biasesAt: kernels.put(layer.biases),
    }));
  }

  /** For the next layer's outputs. */
  sheet(columns: number, rows: number, depth = this.#layers[0].outputs): Sheet {
    const cellBytes = 2 * depth;
    const rowBytes = (columns + 2) * cellBytes;
    // The kernel reads whole fours of cells.
    const bytes = (rows + 2) * rowBytes + 8 * cellBytes;
    const start = this.#kernels.reserve(bytes);
    this.#kernels.bytes(start, bytes).fill(0);
    return { address: start + rowBytes + cellBytes, columns, rows, cellBytes, rowBytes };
  }

  head({ columns, rows, values }: Cells<Int8Array>): Sheet {
    const { inputs } = this.#layers[0];
    const [row, to] = [this.sheet(columns, 1, inputs), this.sheet(columns, rows)];
    const bytes = this.#kernels.reserve(columns * inputs);
    for (let y = 0; y < rows; y++) {
      this.#kernels
        .bytes(bytes, columns * inputs)
        .set(new Uint8Array(values.buffer, values.byteOffset + y * columns * inputs, columns * inputs));
      this.#kernels.run.widen(bytes, row.address, columns * inputs);
      this.#convolve(row, { ...to, address: to.address + y * to.rowBytes, rows: 1 });
    }
    this.#layers.shift();
    return to;
  }

  /** Adds two layers' result to the sheet, in place. */
  block(sheet: Sheet, scratch: Sheet): void {
    this.#step(sheet, scratch, { least: 0 });
    this.#step(scratch, sheet, { adds: true });
  }

  halved(from: Sheet): Sheet {
    const to = this.sheet(from.columns / 2, from.rows / 2);
    this.#step(from, to);
    return to;
  }

  /** Each cell's outputs are four cells' worth, and are added to those cells. */
  addDoubled(from: Sheet, to: Sheet): void {
    const halfway = this.#layers[0].outputs / 2;
    const everyOther = { ...from, cellBytes: 2 * to.cellBytes, rowBytes: 2 * to.rowBytes };
    this.#convolve(from, { ...everyOther, address: to.address }, { adds: true, end: halfway });
    this.#step(from, { ...everyOther, address: to.address + to.rowBytes }, { adds: true, first: halfway });
  }

  tail(from: Sheet, scratch: Sheet, outputs: number): Cells<Float32Array> {
    this.#step(from, scratch);
    const { columns, rows, address, cellBytes, rowBytes } = scratch;
    const levels = new Int16Array(this.#kernels.run.memory.buffer);
    const values = new Float32Array(columns * rows * outputs);
    for (let y = 0; y < rows; y++) {
      const row = values.subarray(y * columns * outputs, (y + 1) * columns * outputs);
      readRow(levels.subarray((address + y * rowBytes) >> 1), cellBytes >> 1, outputs, row);
    }
    return { columns, rows, values };
  }

  #step(from: Sheet, to: Sheet, options?: Convolving): void {
    this.#convolve(from, to, options);
    this.#layers.shift();
  }

  #convolve(from: Sheet, to: Sheet, { least = NO_FLOOR, adds = false, first = 0, end }: Convolving = {}): void {
    const { size, inputs, outputs, weightsAt, biasesAt } = this.#layers[0];
    const stride = size === 2 ? 2 : 1;
    const corner = from.address - (size === 3 ? from.rowBytes + from.cellBytes : 0);
    const { convolveRow } = this.#kernels.run;
    for (let y = 0; y < to.rows; y++) {
      for (let output = first; output < (end ?? outputs); output += GROUP) {
        convolveRow(
          corner + y * stride * from.rowBytes,
          stride * from.cellBytes,
          from.rowBytes,
          size,
          size * from.cellBytes,
          weightsAt + 2 * output * size * size * inputs,
          biasesAt + 4 * output,
          to.address + y * to.rowBytes + 2 * (output - first),
          to.cellBytes,
          to.columns,
          least,
          adds,
        );
      }
    }
  }
}

interface Convolving {
  least?: number;
  adds?: boolean;
  /** Only these outputs. */
  first?: number;
  end?: number;
}

export function networkOf(file: Uint8Array): Network {
  const { layers, outputs } = readLayers(file);
  return (inputs) => {
    const pass = new Pass(layers);
    const withScratch = (sheet: Sheet): [Sheet, Sheet] => [sheet, pass.sheet(sheet.columns, sheet.rows)];
    const fine = withScratch(pass.head(inputs));
    pass.block(...fine);
    const middle = withScratch(pass.halved(fine[0]));
    pass.block(...middle);
    const coarse = withScratch(pass.halved(middle[0]));
    pass.block(...coarse);
    pass.block(...coarse);
    pass.addDoubled(coarse[0], middle[0]);
    pass.block(...middle);
    pass.addDoubled(middle[0], fine[0]);
    pass.block(...fine);
    return pass.tail(...fine, outputs);
  };
}
