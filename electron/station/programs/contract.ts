import { z } from "zod";
import type { Contract } from "../api/contract.ts";

/** From the root, a drive or a share. The station's working folder means nothing to the operator. */
const WHOLE_PATH = /^$|^(\/|[a-z]:[\\/]|\\\\)[^\p{Cc}]*$/iu;

const place = z
  .string()
  // Explorer's "Copy as path" puts it in quotes.
  .overwrite((text) => text.trim().replace(/^"(.*)"$/, "$1"))
  .max(1000)
  .regex(WHOLE_PATH, "Give the whole path of the program or its folder, such as C:\\rtl-sdr or /opt/hamlib/bin.")
  .default("");

/** Where the helper programs are. An empty place means that it is searched for. */
export const programsContract = {
  calls: {},
  events: {},
  states: {},
  settings: z.object({ rigctld: place, rtl_tcp: place, ffmpeg: place }),
  guardedSettings: true,
} satisfies Contract;
