/** What typing, pictures and the log each do to the contact being made. Nothing typed is overwritten or dropped. */

import { isCallPutRight } from "../../core/logbook/call-slips.ts";
import { tidyCall } from "../../core/logbook/check-contact.ts";
import { type Contact, homeCall } from "../../core/logbook/contact.ts";
import type { Fields } from "../../core/logbook/fields.ts";
import { callOn, isSimulated } from "../../core/logbook/practice.ts";
import type { StoredPicture } from "../../electron/store/picture-details.ts";

const BLANK_ENTRIES = { call: "", rsvSent: "595", rsvReceived: "", name: "", qth: "", locator: "", notes: "" };
export type Entries = typeof BLANK_ENTRIES;
export type EntryKey = keyof Entries;

/** `typed` is never replaced. `confirmed` has gone on the air. `signal` is an FSK ID or a measurement. */
type Origin = "typed" | "confirmed" | "signal" | "read" | "recalled";

export interface ContactDraft extends Entries {
  origins: Partial<Record<EntryKey, Origin>>;
  /** The call that the other entries belong to. It lags behind `call` while that is being retyped. */
  about: string;
  /** Time, frequency and satellite, noted when the call was first given. */
  circumstances: Fields | null;
  /** Received and sent since the contact began, and the picture that began it. */
  pictures: StoredPicture[];
  /** The picture that Reply was last pressed for, or whose FSK ID gave the call. */
  answeringId: string | null;
  /** An FSK ID filled it in and the operator has done nothing since, so the next ID may replace it. */
  overheard: boolean;
}

export const BLANK: ContactDraft = {
  ...BLANK_ENTRIES,
  origins: {},
  about: "",
  circumstances: null,
  pictures: [],
  answeringId: null,
  overheard: false,
};

export const ENTRY_KEYS = Object.keys(BLANK_ENTRIES) as EntryKey[];
const MOST_PICTURES = 50;
const SHORTEST_CALL = 3;

export const senderOfPicture = (picture: StoredPicture): string | null =>
  callOn(picture) ?? picture.reading?.from ?? null;

export const asCall = (typed: string): string => tidyCall(typed).replace(/\s/g, "");

/** The entries besides the call that would be lost with the draft. */
export const typedDetails = (draft: ContactDraft): EntryKey[] =>
  ENTRY_KEYS.filter((key) => key !== "call" && draft.origins[key] === "typed" && draft[key]);

export function isFromAnother(picture: StoredPicture, { call, about, pictures, answeringId }: ContactDraft): boolean {
  if (isSimulated(picture)) return call !== "" && callOn(picture) !== call;
  const [sender, station] = [senderOfPicture(picture), about || call];
  if (!sender || !station) return false;
  // The operator can read a picture better than we can.
  if (!picture.callsign && picture.id === answeringId) return false;
  const idOf = ({ kind, callsign }: StoredPicture) => kind !== "sent" && callsign;
  // Two FSK IDs that differ by a letter are two stations.
  if (idOf(picture) && pictures.some((each) => idOf(each) === station)) return homeCall(sender) !== homeCall(station);
  return !isCallPutRight(sender, station);
}

/** The draft's pictures, without any of another station's. */
export const picturesOfDraft = (draft: ContactDraft): StoredPicture[] =>
  draft.pictures.filter((picture) => !isFromAnother(picture, draft));

export function linked(draft: ContactDraft, picture: StoredPicture): ContactDraft {
  const isLinked = draft.pictures.some(({ id }) => id === picture.id);
  const pictures = isLinked
    ? draft.pictures.map((each) => (each.id === picture.id ? picture : each))
    : [...draft.pictures, picture].slice(-MOST_PICTURES);
  return { ...draft, pictures };
}

export function typedIn(draft: ContactDraft, entries: Partial<Entries>): ContactDraft {
  const origins = Object.fromEntries(Object.keys(entries).map((key) => [key, "typed"]));
  return { ...draft, ...entries, origins: { ...draft.origins, ...origins }, overheard: false };
}

/** Whether the call may yet turn out to be the draft's own: it is put right, or only begun. */
export const mayBeAbout = (call: string, { about }: ContactDraft): boolean =>
  !about ||
  call.length < SHORTEST_CALL ||
  about.startsWith(call) ||
  call.startsWith(about) ||
  isCallPutRight(call, about);

/** The operator has finished typing the call. */
export const settled = (draft: ContactDraft): ContactDraft =>
  draft.call.length < SHORTEST_CALL ? draft : { ...draft, about: draft.call };

function offered(draft: ContactDraft, key: EntryKey, value: string | null | undefined, origin: Origin): ContactDraft {
  const held = draft.origins[key];
  if (!value || held === "typed" || held === "confirmed") return draft;
  return { ...draft, [key]: value, origins: { ...draft.origins, [key]: origin } };
}

function withTheirCall(draft: ContactDraft, picture: StoredPicture): ContactDraft {
  const isSure = callOn(picture) !== null || picture.reading?.corrected.includes("from");
  if (!isSure && draft.origins.call === "signal") return draft;
  const named = offered(draft, "call", senderOfPicture(picture), isSure ? "signal" : "read");
  return named === draft ? draft : settled(named);
}

/** Their report and locator. A report to someone else is not ours, and a locator beside it could be either's. */
function withWhatTheySaid(draft: ContactDraft, { reading }: StoredPicture, myCall: string): ContactDraft {
  if (!reading || (reading.from && draft.call && !isCallPutRight(reading.from, draft.about || draft.call)))
    return draft;
  const isToUs = reading.to !== null && homeCall(reading.to) === homeCall(myCall);
  const reported = offered(draft, "rsvReceived", isToUs ? reading.report : null, "read");
  return offered(reported, "locator", isToUs || reading.cq ? reading.locator : null, "read");
}

/** Fills in what the station's pictures tell. It is run again whenever one of them is restored, read or corrected. */
export function filledFromPictures(draft: ContactDraft, myCall: string): ContactDraft {
  const theirs = picturesOfDraft(draft).filter(({ kind }) => kind !== "sent");
  const answering = theirs.find(({ id }) => id === draft.answeringId);
  const stale = ENTRY_KEYS.filter((key) => key !== "call" && ["read", "signal"].includes(draft.origins[key] ?? ""));
  const unread: ContactDraft = {
    ...draft,
    ...Object.fromEntries(stale.map((key) => [key, BLANK_ENTRIES[key]])),
    origins: { ...draft.origins, ...Object.fromEntries(stale.map((key) => [key, undefined])) },
  };
  const named = answering ? withTheirCall(unread, answering) : unread;
  const told = theirs.reduce((sofar, picture) => withWhatTheySaid(sofar, picture, myCall), named);
  return offered(told, "rsvSent", (answering ?? theirs[0])?.report?.rsv, "signal");
}

/** Fills in what earlier contacts with this call tell, wherever nothing else has. */
export function recalled(draft: ContactDraft, earlier: Contact[]): ContactDraft {
  // A portable station is no longer where it was.
  const atHome = earlier.filter(({ fields }) => fields.CALL === draft.call && !draft.call.includes("/"));
  const latest = (contacts: Contact[], name: string) => contacts.find(({ fields }) => fields[name])?.fields[name] ?? "";
  const found = { name: latest(earlier, "NAME"), qth: latest(atHome, "QTH"), locator: latest(atHome, "GRIDSQUARE") };
  const open = (["name", "qth", "locator"] as const).filter((key) => (draft.origins[key] ?? "recalled") === "recalled");
  return {
    ...draft,
    ...Object.fromEntries(open.map((key) => [key, found[key]])),
    origins: { ...draft.origins, ...Object.fromEntries(open.map((key) => [key, "recalled"])) },
  };
}

/** A picture has been sent to them. The log must now hold the call and the report that it showed. */
export function confirmed(draft: ContactDraft): ContactDraft {
  const shown = ENTRY_KEYS.filter((key) => key === "call" || key === "rsvSent" || draft.origins[key] === "read");
  const origins = shown.filter((key) => draft.origins[key] !== "typed").map((key) => [key, "confirmed"]);
  return settled({ ...draft, origins: { ...draft.origins, ...Object.fromEntries(origins) }, overheard: false });
}
