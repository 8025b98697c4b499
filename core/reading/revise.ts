/** How a reading changes: by a new look at better pixels, or by the operator's hand. */
import { READ_FIELDS, type ReadField, type Reading } from "./reading.ts";
import { areAlike } from "./same-station.ts";

export type Corrections = Partial<Pick<Reading, ReadField>>;

/** The operator's word stands. What either look was sure of stands too, unless the other contradicts it. */
export function readAgain(before: Reading | null, now: Reading, knownSender: string | null): Reading {
  if (!before) return now;
  const merged = { ...now, series: now.series ?? before.series, areas: { ...now.areas }, corrected: before.corrected };
  for (const field of READ_FIELDS) {
    const isTaken = (field === "from" && before.from === now.to) || (field === "to" && before.to === now.from);
    const keepsOld = before.corrected.includes(field) || (now[field] === null && !isTaken);
    const isInDoubt = before[field] !== null && now[field] !== before[field] && !(field === "from" && knownSender);
    if (!keepsOld && !isInDoubt) continue;
    const area = keepsOld && before.areas[field];
    merged[field] = keepsOld ? before[field] : null;
    if (area) merged.areas[field] = area;
    else delete merged.areas[field];
  }
  return { ...merged, cq: (now.cq || before.cq) && merged.to === null };
}

/** A value keeps its mark on the picture through a small mend, or a move to another field. */
export function corrected(before: Reading, corrections: Corrections): Reading {
  const reading = { ...before, areas: { ...before.areas } };
  for (const field of READ_FIELDS) {
    const value = corrections[field];
    if (value === undefined) continue;
    const origin = [field, ...READ_FIELDS].find((other) => value && before[other] && areAlike(before[other], value));
    const area = origin && before.areas[origin];
    reading[field] = value;
    reading.corrected = [...new Set([...reading.corrected, field])];
    if (area) reading.areas[field] = area;
    else delete reading.areas[field];
  }
  return { ...reading, cq: reading.cq && reading.to === null };
}
