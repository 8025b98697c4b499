import { best } from "../dsp/statistics.ts";

export const ISS_CALL = "RS0ISS";
const ISS_CALLS = [ISS_CALL, "NA1SS", "OR4ISS", "DP0ISS", "IR0ISS", "GB1SS"];

export const isIssCall = (call: string | null): boolean => ISS_CALLS.includes(call ?? "");

/** The ISS, and Russia's small satellites, many of which send pictures. They are in no country. */
export const isSpacecraft = (call: string): boolean => isIssCall(call) || /^RS\d\dS$/.test(call);

/** DL1ABC of EA8/DL1ABC/P. */
export const homeCallOf = (call: string): string => best(call.split("/"), ({ length }) => length);

/** Whether they differ by one character at most. */
export function areAlike(a: string, b: string): boolean {
  let same = 0;
  while (same < a.length && a[same] === b[same]) same++;
  const [one, other] = [a.slice(same), b.slice(same)];
  return one.slice(1) === other.slice(1) || one.slice(1) === other || one === other.slice(1);
}

/** Two calls in one picture that are so alike are one station's, with one of them misread. */
export const isSameStation = (a: string, b: string): boolean => areAlike(homeCallOf(a), homeCallOf(b));
