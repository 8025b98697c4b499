/** Names today's restoration in each picture that it makes. Change it when old pictures would come out differently. */
export const RESTORATION = "0.2";
const WITHOUT_NETWORK = "-plain";

export const restorationName = (neural: boolean): string => (neural ? RESTORATION : RESTORATION + WITHOUT_NETWORK);

/** It left no name in its pictures. */
const FIRST_RESTORATION = "0.1";

/** Which restoration made a stored picture; null if none did. */
export const restorationOf = (picture: { rendering: string | null; restoration?: string | null }): string | null =>
  picture.rendering === "restored" || picture.rendering === "stacked"
    ? (picture.restoration ?? FIRST_RESTORATION)
    : null;

/** Whether the neural network had a part in a restoration of this name. */
export const isNeural = (name: string | null): boolean =>
  name !== null && name !== FIRST_RESTORATION && !name.endsWith(WITHOUT_NETWORK);

export const restorationInWords = (name: string): string =>
  `${name.replace(WITHOUT_NETWORK, "")}, ${isNeural(name) ? "with the" : "no"} neural network`;
