/** Practice is a contact with a simulated station. The call alone decides, so no other call is ever lost to it. */

interface Heard {
  source: string;
  callsign: string | null;
}

/** Every station on the simulated band signs with this, though a weak picture's ID can be missed. */
export const SIMULATED_CALL = "N0CALL";

export const isSimulated = ({ source }: Pick<Heard, "source">): boolean => source === "simulated";

/** Null where a real picture does not say. */
export const callOn = (picture: Heard): string | null =>
  picture.callsign ?? (isSimulated(picture) ? SIMULATED_CALL : null);

export const isPractice = (call: string | undefined, pictures: Heard[]): boolean =>
  pictures.some((picture) => isSimulated(picture) && callOn(picture) === call);
