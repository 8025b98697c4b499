import { homeCall } from "./contact.ts";

/** A call this long can have two slips in it and still be known. */
const LONG_CALL = 6;

/** Whether one becomes the other by changing, adding, dropping or swapping this many characters. */
function withinSlips(a: string, b: string, slips: number): boolean {
  if (!a || !b) return a.length + b.length <= slips;
  if (a[0] === b[0]) return withinSlips(a.slice(1), b.slice(1), slips);
  if (slips === 0) return false;
  const after = (inA: number, inB: number) => withinSlips(a.slice(inA), b.slice(inB), slips - 1);
  return after(1, 1) || after(1, 0) || after(0, 1) || (a[0] === b[1] && a[1] === b[0] && after(2, 2));
}

/** Whether one call is likely the other put right, or with a prefix or a suffix such as /P. */
export function isCallPutRight(one: string, other: string): boolean {
  const [a, b] = [homeCall(one), homeCall(other)];
  return withinSlips(a, b, Math.min(a.length, b.length) >= LONG_CALL ? 2 : 1);
}
