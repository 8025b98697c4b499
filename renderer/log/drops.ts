import type { DropHandler } from "../ui/index.ts";
import { importLogFiles } from "./log-view.ts";

/** Without its zero bytes, UTF-16 text can be searched like any other. */
const textOf = (head: Uint8Array) => String.fromCharCode(...head.filter(Boolean));

export const LOG_DROPS: DropHandler[] = [
  {
    hint: "Logs are imported, after a preview",
    accepts({ extension, head, workspace }) {
      if (/^(adi|adif|adx)$/.test(extension)) return true;
      // Orbital elements come as CSV, XML and text too.
      if (/^(csv|tsv)$/.test(extension)) return workspace === "log" || /call/i.test(textOf(head));
      return /^(txt|xml|log|)$/.test(extension) && /<(eoh>|call:\d|adx>)/i.test(textOf(head));
    },
    open: importLogFiles,
  },
];
