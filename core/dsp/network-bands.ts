import type { Cells, Network } from "./network.ts";
import { range } from "./statistics.ts";

/** No cell's result depends on one further off than this. */
const REACH_ROWS = 32;
/** In a thinner band most of the work would be overlap. */
const LEAST_ROWS = 96;

function rowsOf<Values extends Int8Array | Float32Array>(
  cells: Cells<Values>,
  first: number,
  end: number,
): Cells<Values> {
  const rowLength = cells.values.length / cells.rows;
  return { ...cells, rows: end - first, values: cells.values.slice(first * rowLength, end * rowLength) as Values };
}

/** Runs one network with a tall picture shared out in bands: the last is for `here`, and up to `others` go `elsewhere`. */
export async function inBands(
  inputs: Cells<Int8Array>,
  here: Network,
  elsewhere: Network,
  others: number,
): Promise<Cells<Float32Array>> {
  const { columns, rows } = inputs;
  const count = Math.min(others + 1, Math.floor(rows / LEAST_ROWS));
  if (count < 2) return here(inputs);
  const edge = (band: number): number => 4 * Math.round((band * rows) / count / 4);
  const bands = await Promise.all(
    range(count).map(async (band) => {
      const top = Math.max(0, edge(band) - REACH_ROWS);
      const part = rowsOf(inputs, top, Math.min(rows, edge(band + 1) + REACH_ROWS));
      return rowsOf(await (band < count - 1 ? elsewhere : here)(part), edge(band) - top, edge(band + 1) - top);
    }),
  );
  const rowLength = bands[0].values.length / bands[0].rows;
  const values = new Float32Array(rows * rowLength);
  for (const [band, answer] of bands.entries()) values.set(answer.values, edge(band) * rowLength);
  return { columns, rows, values };
}
