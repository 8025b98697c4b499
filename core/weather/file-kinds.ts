import { type IqFormat, iqFormatNamed } from "../iq/sample-formats.ts";

export interface NamedKind {
  kind: "soft" | "frames" | "iq";
  iqFormat?: IqFormat;
}

/** What a file's extension says that it holds, looking through ".gz"; undefined for audio and everything else. */
export function kindByName(name: string): NamedKind | undefined {
  const extension = /\.(\w+)(\.gz)?$/i.exec(name)?.[1].toLowerCase() ?? "";
  if (["s", "soft"].includes(extension)) return { kind: "soft" };
  if (["cadu", "vcdu"].includes(extension)) return { kind: "frames" };
  if (/^gqrx_.*_fc\b.*\.raw/i.test(name)) return { kind: "iq", iqFormat: "cf32" };
  const iqFormat = iqFormatNamed(extension);
  return iqFormat || extension === "iq" ? { kind: "iq", iqFormat } : undefined;
}
