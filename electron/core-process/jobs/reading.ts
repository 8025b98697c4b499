/** Reading pictures. These jobs have a thread to themselves, which holds the networks until it is let go. */
import { shippedCountryFile } from "../../../core/logbook/dxcc/shipped-country-file.ts";
import type { Networks } from "../../../core/reading/networks.ts";
import { type Known, readPicture } from "../../../core/reading/read-picture.ts";
import type { Reading } from "../../../core/reading/reading.ts";
import { loadPicture } from "../../media/picture-file.ts";
import { loadNetworks } from "../reading/load-networks.ts";

const LONGEST_SIDE = 1280;

let networks: Networks | undefined;

async function loaded(): Promise<Networks> {
  networks ??= await loadNetworks();
  return networks;
}

export async function getReady(_: null): Promise<void> {
  await loaded();
}

export async function readFile({ path, ...known }: { path: string } & Known): Promise<Reading> {
  const picture = await loadPicture(path, LONGEST_SIDE);
  return readPicture(picture, await loaded(), shippedCountryFile(), known);
}
