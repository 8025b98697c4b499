/** How raw I/Q is stored, and what else files of each kind are called. */
export const IQ_FORMATS = {
  cu8: { sampleBytes: 2, extensions: ["u8", "complex16u"] },
  cs8: { sampleBytes: 2, extensions: ["s8", "ci8", "complex16s"] },
  cs16: { sampleBytes: 4, extensions: ["s16", "ci16", "sc16"] },
  cf32: { sampleBytes: 8, extensions: ["f32", "fc32", "cfile"] },
};

export type IqFormat = keyof typeof IQ_FORMATS;
export const IQ_FORMAT_IDS = Object.keys(IQ_FORMATS) as IqFormat[];

export const iqFormatNamed = (name: string): IqFormat | undefined =>
  IQ_FORMAT_IDS.find((id) => id === name || IQ_FORMATS[id].extensions.includes(name));

/** Undefined unless a file's name says that it is raw I/Q. It looks through ".gz". */
export function iqByName(name: string): { iqFormat?: IqFormat } | undefined {
  if (/^gqrx_.*_fc\b.*\.raw/i.test(name)) return { iqFormat: "cf32" };
  const extension = /\.(\w+)(\.gz)?$/i.exec(name)?.[1].toLowerCase() ?? "";
  const iqFormat = iqFormatNamed(extension);
  return iqFormat || extension === "iq" ? { iqFormat } : undefined;
}
