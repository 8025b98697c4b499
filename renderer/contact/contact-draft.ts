import { create } from "zustand";
import { createJSONStorage, persist } from "zustand/middleware";
import { tidyCall } from "../../core/logbook/check-contact.ts";
import type { Contact } from "../../core/logbook/contact.ts";
import type { Fields } from "../../core/logbook/fields.ts";
import { callOn, isPractice, isSimulated } from "../../core/logbook/practice.ts";
import type { StoredPicture } from "../../electron/store/picture-details.ts";
import { api, onEvent } from "../station/api.ts";
import { stationNow } from "../station/clock.ts";
import { toastWithUndo } from "../ui/toasts.ts";
import { belongsInStudio, heardPictures } from "./contact-pictures.ts";

/** The contact being made in the Studio. */
export interface ContactDraft {
  call: string;
  rsvSent: string;
  rsvReceived: string;
  name: string;
  qth: string;
  locator: string;
  notes: string;
  /** Typed when no rig tells it. It stays from one contact to the next. */
  megahertz: string;
  /** Time, frequency and satellite, noted when the call was first given. */
  circumstances: Fields | null;
  /** Received and sent since the contact began, and the picture that began it. */
  pictures: StoredPicture[];
  /** An FSK ID filled it in and the operator has done nothing since, so the next ID may replace it. */
  overheard: boolean;
  /** What earlier contacts filled in. It goes again if the call changes. */
  recalled: Recalled;
}

type Recalled = Pick<ContactDraft, "name" | "qth" | "locator">;

const BLANK: Omit<ContactDraft, "megahertz"> = {
  call: "",
  rsvSent: "595",
  rsvReceived: "595",
  name: "",
  qth: "",
  locator: "",
  notes: "",
  circumstances: null,
  pictures: [],
  overheard: false,
  recalled: { name: "", qth: "", locator: "" },
};

/** A call typed this soon after a picture began is taken to have been read from it. */
const ANSWER_WITHIN_MS = 15 * 60_000;
const MOST_PICTURES = 50;

/** It outlives a reload of the studio, so a half-made contact is not lost. */
export const useContactDraft = create<ContactDraft>()(
  persist(() => ({ ...BLANK, megahertz: "" }), {
    name: "contact-draft",
    storage: createJSONStorage(() => localStorage),
  }),
);

let lastReceived: StoredPicture | undefined;

const isFromAnother = (picture: StoredPicture, call: string) => (callOn(picture) ?? call) !== call;

/** The draft's pictures, without any that carry another station's call. */
export const picturesOfDraft = ({ pictures, call }: ContactDraft) =>
  pictures.filter((picture) => !isFromAnother(picture, call));

export const isPracticeDraft = ({ call, pictures }: ContactDraft): boolean =>
  isPractice(call, [...pictures, ...heardPictures()]);

async function noteCircumstances(): Promise<void> {
  const circumstances = await api.logbook.circumstances();
  useContactDraft.setState((draft) => (draft.call && !draft.circumstances ? { circumstances } : {}));
}

const reportMeasuredOn = ({ pictures }: ContactDraft, call: string): string =>
  pictures.findLast(({ callsign }) => callsign === call)?.report?.rsv ?? BLANK.rsvSent;

/** The contact begins, and its time is noted, when the operator first does something about a call. */
export function editDraft(changes: Partial<ContactDraft>): void {
  const before = useContactDraft.getState();
  const call = tidyCall(changes.call ?? before.call).replace(/\s/g, "");
  const typedOver = call.length < 2 && call !== before.call;
  // A report that was measured on one station's picture must not go to another station.
  const isTyped = before.rsvSent !== reportMeasuredOn(before, before.call);
  const rsvSent = isTyped ? before.rsvSent : reportMeasuredOn(before, call);
  useContactDraft.setState({ rsvSent, ...changes, call, overheard: false, ...(typedOver && { circumstances: null }) });
  if (!call || useContactDraft.getState().circumstances) return;
  if (lastReceived && before.pictures.length === 0 && stationNow() - lastReceived.timeMs < ANSWER_WITHIN_MS) {
    useContactDraft.setState({ pictures: [lastReceived] });
  }
  void noteCircumstances();
}

/** Fills in what earlier contacts with this call tell, wherever the operator has typed nothing else. */
export function recallFrom(earlier: Contact[]): void {
  const draft = useContactDraft.getState();
  // A portable station is no longer where it was.
  const atHome = earlier.filter(({ fields }) => fields.CALL === draft.call && !draft.call.includes("/"));
  const latest = (contacts: Contact[], name: string) => contacts.find(({ fields }) => fields[name])?.fields[name] ?? "";
  const recalled = { name: latest(earlier, "NAME"), qth: latest(atHome, "QTH"), locator: latest(atHome, "GRIDSQUARE") };
  const untyped = (["name", "qth", "locator"] as const).filter((key) => draft[key] === draft.recalled[key]);
  useContactDraft.setState({ recalled, ...Object.fromEntries(untyped.map((key) => [key, recalled[key]])) });
}

export function clearDraft(): void {
  lastReceived = undefined;
  useContactDraft.setState(BLANK);
}

/** Clears a contact that has not been logged, and offers it back. */
export function abandonDraft(): void {
  const draft = useContactDraft.getState();
  clearDraft();
  if (draft.call && !draft.overheard) {
    toastWithUndo(`${draft.call} was cleared, not logged.`, () => useContactDraft.setState(draft));
  }
}

function fillFrom(picture: StoredPicture): void {
  const before = useContactDraft.getState();
  const { call, overheard } = before;
  if (isPracticeDraft(before) && !isSimulated(picture)) clearDraft();
  else if (call && (isFromAnother(picture, call) || (overheard && !picture.callsign))) abandonDraft();
  useContactDraft.setState((draft) => ({
    call: callOn(picture) ?? draft.call,
    rsvSent: picture.report?.rsv ?? draft.rsvSent,
    pictures: [...draft.pictures.filter(({ id }) => id !== picture.id), picture].slice(-MOST_PICTURES),
  }));
}

/** Makes this the picture being answered: its call and its measured report fill the fields, and it is linked. */
export function answerPicture(picture: StoredPicture): void {
  fillFrom(picture);
  editDraft({});
}

/** Lets a picture's FSK ID fill in the call, unless the operator has begun a contact. False if it did not. */
export function overhear(picture: StoredPicture): boolean {
  const { call, overheard } = useContactDraft.getState();
  if (!picture.callsign || (call && !overheard)) return false;
  fillFrom(picture);
  useContactDraft.setState({ overheard: true });
  return true;
}

function takeNewPicture(picture: StoredPicture): void {
  const received = picture.kind !== "sent";
  // The first picture off the air ends any practice, which would otherwise keep its call out of the fields.
  if (picture.source === "radio" && isPracticeDraft(useContactDraft.getState())) clearDraft();
  const draft = useContactDraft.getState();
  const inPassing = received && (overhear(picture) || draft.overheard);
  if (draft.call && !inPassing) {
    editDraft({ pictures: [...draft.pictures, picture].slice(-MOST_PICTURES) });
  }
  if (received) lastReceived = picture;
}

/** A picture is announced again whenever it is restored or starred. */
const seen = new Set<string>();

onEvent("shell", "pictureSaved", (picture) => {
  const onTheAir = picture.kind === "sent" || (picture.kind === "sstv" && picture.source !== "file");
  if (
    onTheAir &&
    belongsInStudio(picture) &&
    !seen.has(picture.id) &&
    stationNow() - picture.timeMs < ANSWER_WITHIN_MS
  ) {
    seen.add(picture.id);
    takeNewPicture(picture);
  }
  const { pictures } = useContactDraft.getState();
  if (pictures.some(({ id }) => id === picture.id)) {
    useContactDraft.setState({ pictures: pictures.map((linked) => (linked.id === picture.id ? picture : linked)) });
  }
});
