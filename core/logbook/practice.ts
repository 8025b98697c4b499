/** Practice is a contact with a simulated station. The call alone decides, so no other call is ever lost to it. */

interface Heard {
  source: string;
  sourceName: string | null;
  callsign: string | null;
}

/** Every station on the simulated band signs with this, though a weak picture's ID can be missed. */
export const SIMULATED_CALL = "N0CALL";

export const isSimulated = ({ source }: Pick<Heard, "source">): boolean => source === "simulated";

/** Of the simulated pictures, only a rehearsal's name their source. Nobody answers them, even for practice. */
export const isRehearsed = (picture: Heard): boolean => isSimulated(picture) && picture.sourceName !== null;

/** Null where a real picture does not say. */
export const callOn = (picture: Heard): string | null =>
  picture.callsign ?? (isSimulated(picture) ? SIMULATED_CALL : null);

/** The newest picture with that call decides, so `pictures` are given newest first. */
export function isPractice(call: string | undefined, pictures: Heard[]): boolean {
  const theirs = pictures.find((picture) => !isRehearsed(picture) && callOn(picture) === call);
  return theirs !== undefined && isSimulated(theirs);
}
