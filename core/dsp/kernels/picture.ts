import { KernelModule } from "./kernel-module.ts";
import { WASM_BASE64 } from "./picture.generated.ts";

/** The exports of assembly/picture.ts. Arrays are passed as addresses, and `lanes` in bytes. */
interface PictureKernels {
  correlateDown(input: number, stride: number, taps: number, tapCount: number, output: number, count: number): void;
  analyseRows(
    pixels: number,
    stride: number,
    rows: number,
    basis: number,
    width: number,
    lanes: number,
    spectrum: number,
  ): void;
  addRows(
    spectrum: number,
    lanes: number,
    rows: number,
    waves: number,
    width: number,
    pixels: number,
    stride: number,
  ): void;
  analyseColumns(spectrum: number, lanes: number, column: number, height: number, block: number): void;
  addColumns(block: number, lanes: number, column: number, height: number, scale: number, spectrum: number): void;
  likeness(
    block: number,
    guide: number,
    lanes: number,
    height: number,
    slopes: number,
    rising: number,
    flat: number,
    looseness: number,
    doubt: number,
  ): number;
  shrink(
    block: number,
    pilot: number,
    guide: number,
    share: number,
    lanes: number,
    height: number,
    slopes: number,
    rising: number,
    flat: number,
    priors: number,
    isSteep: boolean,
  ): void;
}

export const pictureKernels = new KernelModule<PictureKernels>(WASM_BASE64);
