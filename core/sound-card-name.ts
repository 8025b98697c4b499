/** How the saved name of a sound card leads back to the card. */

export interface NamedCard {
  name: string;
  /** What it has been called by an earlier release, or would be called with or without a twin beside it. */
  otherNames: string[];
}

/** Windows' MME keeps this much of a name. */
export const MME_NAME_LENGTH = 31;

/** Windows numbers a card for each further socket that it meets it on: "Microphone (2- USB Audio CODEC )". */
const SOCKET_NUMBER = /\((\d+)- /;
const HOST_API = / \[[^\]]+\]$/;
/** Marks one of several identical cards. */
const TWIN_MARK = / #\S+$/;

export const socketNumberIn = (name: string): string | undefined => SOCKET_NUMBER.exec(name)?.[1];

/** What is left of a name on any socket, and what twins have in common. */
export const makeOf = (name: string): string => name.replace(TWIN_MARK, "").replace(SOCKET_NUMBER, "(");

export const isCutFrom = (cut: string, whole: string): boolean =>
  cut.length === MME_NAME_LENGTH && whole.startsWith(cut);

function mayBeSameMake(saved: string, name: string): boolean {
  const [savedMake, make] = [makeOf(saved), makeOf(name)];
  return saved.length === MME_NAME_LENGTH ? make.startsWith(savedMake) : make === savedMake;
}

/** A card that has moved is found only if nothing else could be meant. One twin never stands in for another. */
export function findCard<Card extends NamedCard>(cards: Card[], saved: string): Card | undefined {
  const named = cards.find(({ name }) => name === saved) ?? cards.find(({ otherNames }) => otherNames.includes(saved));
  if (named || TWIN_MARK.test(saved)) return named;
  const alike = cards.filter(({ name }) => !HOST_API.test(name) && mayBeSameMake(saved.replace(HOST_API, ""), name));
  return alike.length === 1 ? alike[0] : undefined;
}
