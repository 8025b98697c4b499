import { unlessRefused } from "../link/device-error.ts";
import type { Rig } from "../rig/rig.ts";
import type { Ptt } from "./ptt.ts";

/** Keys by command, through the rig's own queue. The rig stays open when this closes. */
export function catPtt(rig: Rig): Ptt {
  return {
    name: rig.name,
    set: (keyed) => rig.setPtt(keyed),
    read: () => unlessRefused(rig.readPtt(), null),
    close: async () => {},
  };
}
