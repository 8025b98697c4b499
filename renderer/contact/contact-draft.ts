/** The contact being made in the Studio. */
import { create } from "zustand";
import { createJSONStorage, persist } from "zustand/middleware";
import { HOUR_MS, MINUTE_MS } from "../../core/clock.ts";
import { isCallPutRight } from "../../core/logbook/call-slips.ts";
import type { Contact } from "../../core/logbook/contact.ts";
import { isPractice, isSimulated } from "../../core/logbook/practice.ts";
import type { StoredPicture } from "../../electron/store/picture-details.ts";
import { api, currentSettings, onEvent } from "../station/api.ts";
import { stationNow } from "../station/clock.ts";
import { toast, toastWithUndo } from "../ui/toasts.ts";
import { belongsInStudio, heardPictures } from "./contact-pictures.ts";
import {
  asCall,
  BLANK,
  type ContactDraft,
  confirmed,
  ENTRY_KEYS,
  type Entries,
  filledFromPictures,
  isFromAnother,
  linked,
  mayBeAbout,
  recalled,
  senderOfPicture,
  settled,
  typedDetails,
  typedIn,
} from "./draft-rules.ts";

interface Desk {
  draft: ContactDraft;
  /** Contacts that gave way to another without being logged, newest first. Each comes back with its call. */
  aside: { draft: ContactDraft; sinceMs: number }[];
  /** Typed when no rig tells it. It stays from one contact to the next. */
  megahertz: string;
}

/** A call typed this soon after a picture began is taken to have been read from it. */
const ANSWER_WITHIN_MS = 15 * MINUTE_MS;
const MOST_ASIDE = 8;
const KEPT_ASIDE_MS = 3 * HOUR_MS;

/** Releases up to 0.2 kept the entries alone, with a received report of 595 whether or not one came. */
function fromUnversioned(stored: unknown): Desk {
  const old = stored as Entries & Pick<ContactDraft, "circumstances" | "pictures"> & Pick<Desk, "megahertz">;
  const entries = ENTRY_KEYS.filter((key) => old.call && old[key]).map((key) => [key, old[key]]);
  const draft = { ...BLANK, circumstances: old.circumstances, pictures: old.pictures };
  return { draft: settled(typedIn(draft, Object.fromEntries(entries))), aside: [], megahertz: old.megahertz };
}

/** It outlives a reload of the studio, so a half-made contact is not lost. */
export const useContactDesk = create<Desk>()(
  persist((): Desk => ({ draft: BLANK, aside: [], megahertz: "" }), {
    name: "contact-draft",
    storage: createJSONStorage(() => localStorage),
    version: 1,
    migrate: fromUnversioned,
  }),
);

export const useContactDraft = (): ContactDraft => useContactDesk(({ draft }) => draft);
export const contactDraft = (): ContactDraft => useContactDesk.getState().draft;
export const setDraft = (draft: ContactDraft): void => void useContactDesk.setState({ draft });

let lastReceived: StoredPicture | undefined;
/** The contact that the call being typed has pushed aside. The operator is told once the call is finished. */
let pushedAside: ContactDraft | undefined;

const asideBut = (call: string | null) => useContactDesk.getState().aside.filter(({ draft }) => draft.about !== call);

function putAside(draft: ContactDraft): void {
  useContactDesk.setState({ aside: [{ draft, sinceMs: stationNow() }, ...asideBut(draft.about)].slice(0, MOST_ASIDE) });
}

function takeBack(call: string | null): ContactDraft | undefined {
  const found = useContactDesk.getState().aside.find(({ draft }) => draft.about === call);
  if (!found) return undefined;
  useContactDesk.setState({ aside: asideBut(call) });
  if (pushedAside?.about === call) pushedAside = undefined;
  return stationNow() - found.sinceMs < KEPT_ASIDE_MS ? found.draft : undefined;
}

export const isPracticeDraft = ({ call, pictures }: ContactDraft): boolean =>
  isPractice(call, [...pictures.toReversed(), ...heardPictures()]);

const filled = (draft: ContactDraft): ContactDraft => filledFromPictures(draft, currentSettings().operator.callsign);

/** The contact begins, and its time is noted, when the operator first does something about a call. */
function begin(draft: ContactDraft): void {
  const isFresh = draft.call && !draft.circumstances;
  const recent = lastReceived && stationNow() - lastReceived.timeMs < ANSWER_WITHIN_MS ? lastReceived : undefined;
  const first = isFresh && draft.pictures.length === 0 ? recent : undefined;
  setDraft(filled({ ...(first ? linked(draft, first) : draft), overheard: false }));
  if (!isFresh) return;
  void api.logbook.circumstances().then((circumstances) => {
    const now = contactDraft();
    if (now.call && !now.circumstances) setDraft({ ...now, circumstances });
  });
}

export const editDraft = (entries: Partial<Omit<Entries, "call">>): void => begin(typedIn(contactDraft(), entries));

/** Nothing of the old station's stays but a picture that has not been answered: the new call may be its own. */
function forAnotherStation({ pictures, answeringId }: ContactDraft): ContactDraft {
  const last = pictures.at(-1);
  if (!last || last.kind === "sent") return BLANK;
  return { ...BLANK, pictures: [last], answeringId: last.id === answeringId ? answeringId : null };
}

/** Called at each keystroke, so a contact that is pushed aside by a half-typed call comes back with the rest of it. */
export function typeCall(text: string): void {
  const call = asCall(text);
  const draft = contactDraft();
  const leaves = !mayBeAbout(call, draft);
  const meant = pushedAside && isCallPutRight(call, pushedAside.about) ? pushedAside.about : call;
  const resumed = leaves || !draft.about ? takeBack(meant) : undefined;
  if (leaves && !draft.overheard) {
    putAside(draft);
    pushedAside = draft;
  }
  const typedMeanwhile = resumed && !leaves ? typedDetails(draft).map((key) => [key, draft[key]]) : [];
  const from = resumed ?? (leaves ? forAnotherStation(draft) : draft);
  begin(typedIn(from, { ...Object.fromEntries(typedMeanwhile), call }));
}

/** The operator has left the call's field. */
export function settleCall(): void {
  setDraft(filled(settled(contactDraft())));
  const left = pushedAside;
  pushedAside = undefined;
  if (!left || typedDetails(left).length === 0) return;
  const run = () => editDraft(Object.fromEntries(typedDetails(left).map((key) => [key, left[key]])));
  toast(`What you typed for ${left.about} is set aside, and comes back with that call.`, {
    action: { label: "Keep it here", run },
  });
}

export const recallFrom = (earlier: Contact[]): void => setDraft(recalled(contactDraft(), earlier));

export function confirmDraft(): void {
  begin(confirmed(contactDraft()));
  lastReceived = undefined;
}

export function clearDraft(): void {
  lastReceived = undefined;
  setDraft(BLANK);
}

/** Clears a contact that has not been logged, and offers it back. */
export function abandonDraft(): void {
  const draft = settled(contactDraft());
  clearDraft();
  if (draft.overheard || (!draft.call && typedDetails(draft).length === 0)) return;
  toastWithUndo(`${draft.call || "The contact"} was cleared, not logged.`, () => {
    const meanwhile = settled(contactDraft());
    if (meanwhile.about && !meanwhile.overheard) putAside(meanwhile);
    useContactDesk.setState({ draft, aside: asideBut(draft.about) });
  });
}

/** The contact that a picture belongs to: the one in hand, one that was set aside, or a new one. */
function contactFor(picture: StoredPicture): ContactDraft {
  const draft = contactDraft();
  const isAnothers = isFromAnother(picture, settled(draft));
  const isOverheardOnly = draft.overheard && (isAnothers || !senderOfPicture(picture));
  const isUnbegun = !draft.call && typedDetails(draft).length === 0;
  const givesWay = isUnbegun || isOverheardOnly || (isPracticeDraft(draft) && !isSimulated(picture));
  if (!givesWay && !isAnothers) return draft;
  if (!givesWay) {
    putAside(settled(draft));
    abandonDraft();
  }
  return takeBack(senderOfPicture(picture)) ?? BLANK;
}

function answering(picture: StoredPicture): ContactDraft {
  const draft = contactFor(picture);
  const answered = draft.pictures.find(({ id }) => id === draft.answeringId);
  // An FSK ID puts a mistyped call right, unless the operator has already typed over that very ID.
  const takesTheirCall = !draft.call || (picture.callsign && picture.callsign !== answered?.callsign);
  const origins = takesTheirCall ? { ...draft.origins, call: undefined } : draft.origins;
  return { ...linked(draft, picture), origins, answeringId: picture.id };
}

/** Makes this the picture being answered: what it tells fills the fields that are not typed in, and it is linked. */
export const answerPicture = (picture: StoredPicture): void => begin(filled(answering(picture)));

/** Lets a picture's FSK ID fill in the call, unless the operator has begun a contact. False if it did not. */
export function overhear(picture: StoredPicture): boolean {
  const draft = contactDraft();
  const isBegun = !draft.overheard && (draft.call || typedDetails(draft).length > 0);
  if (!picture.callsign || isBegun) return false;
  const from = !draft.call || isFromAnother(picture, draft) ? BLANK : draft;
  setDraft(filled({ ...linked(from, picture), answeringId: picture.id, overheard: true }));
  return true;
}

function takeNewPicture(picture: StoredPicture): void {
  // The first picture off the air ends any practice, which would otherwise keep its call out of the fields.
  if (picture.source === "radio" && isPracticeDraft(contactDraft())) clearDraft();
  const draft = contactDraft();
  const inPassing = picture.kind === "sent" ? draft.overheard : overhear(picture) || draft.overheard;
  if (draft.call && !inPassing) setDraft(filled(linked(draft, picture)));
  if (picture.kind !== "sent") lastReceived = picture;
}

/** Reply was pressed before the picture had been read, and it turns out to be another station's. */
function isReadAsAnother(picture: StoredPicture): boolean {
  const draft = contactDraft();
  const before = draft.pictures.find(({ id }) => id === picture.id);
  const isFirstReading = picture.id === draft.answeringId && !before?.reading && !picture.callsign;
  // A call that was typed for this very picture stands.
  const wasBegunEarlier = draft.pictures[0] !== before;
  return isFirstReading && wasBegunEarlier && isFromAnother(picture, { ...draft, answeringId: null });
}

function takeChangedPicture(picture: StoredPicture): void {
  if (lastReceived?.id === picture.id) lastReceived = picture;
  const draft = contactDraft();
  if (!draft.pictures.some(({ id }) => id === picture.id)) return;
  if (isReadAsAnother(picture)) {
    setDraft({ ...linked(draft, picture), answeringId: null });
    answerPicture(picture);
  } else if (draft.overheard) setDraft(filled(linked(draft, picture)));
  else begin(filled(linked(draft, picture)));
}

/** A picture is announced again whenever it is restored, read or starred. */
const seen = new Set<string>();

onEvent("shell", "pictureSaved", (picture) => {
  const onTheAir = picture.kind === "sent" || (picture.kind === "sstv" && picture.source !== "file");
  const isNew = !seen.has(picture.id) && stationNow() - picture.timeMs < ANSWER_WITHIN_MS;
  if (!onTheAir || !isNew || !belongsInStudio(picture)) return takeChangedPicture(picture);
  seen.add(picture.id);
  takeNewPicture(picture);
});
