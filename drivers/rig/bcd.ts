/** Two decimal digits to a byte, most significant first. */
export function toBcd(value: number, byteCount: number): number[] {
  return [...Buffer.from(String(Math.round(value)).padStart(byteCount * 2, "0"), "hex")];
}

/** NaN if a digit is not decimal. */
export function fromBcd(bytes: Iterable<number>): number {
  const digits = Buffer.from([...bytes]).toString("hex");
  return /^\d+$/.test(digits) ? Number(digits) : Number.NaN;
}
