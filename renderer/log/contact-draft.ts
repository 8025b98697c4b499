import { create } from "zustand";
import { createJSONStorage, persist } from "zustand/middleware";
import { tidyCall } from "../../core/logbook/check-contact.ts";
import type { Fields } from "../../core/logbook/fields.ts";
import type { StoredPicture } from "../../electron/store/picture-details.ts";
import { api, onEvent } from "../station/api.ts";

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
}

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
};

/** A call typed this soon after a picture began is taken to have been read from it. */
const ANSWER_WITHIN_MS = 10 * 60_000;

/** It outlives a reload of the studio, so a half-made contact is not lost. */
export const useContactDraft = create<ContactDraft>()(
  persist(() => ({ ...BLANK, megahertz: "" }), {
    name: "contact-draft",
    storage: createJSONStorage(() => localStorage),
  }),
);

let lastReceived: StoredPicture | undefined;
/** The draft as an FSK ID left it. While it is unchanged, the next ID may replace it. */
let untouchedCall: string | undefined;

const isFromAnother = (picture: StoredPicture, call: string) => picture.callsign !== null && picture.callsign !== call;

/** The draft's pictures, without any that carry another station's call. */
export const picturesOfDraft = ({ pictures, call }: ContactDraft) =>
  pictures.filter((picture) => !isFromAnother(picture, call));

async function noteCircumstances(): Promise<void> {
  const circumstances = await api.logbook.circumstances();
  useContactDraft.setState((draft) => (draft.call && !draft.circumstances ? { circumstances } : {}));
}

export function editDraft(changes: Partial<ContactDraft>): void {
  const before = useContactDraft.getState();
  const call = tidyCall(changes.call ?? before.call).replace(/\s/g, "");
  untouchedCall = undefined;
  useContactDraft.setState({ ...changes, call, ...(!call && { circumstances: null }) });
  if (before.call || !call) return;
  if (lastReceived && before.pictures.length === 0 && Date.now() - lastReceived.timeMs < ANSWER_WITHIN_MS) {
    useContactDraft.setState({ pictures: [lastReceived] });
  }
  void noteCircumstances();
}

export function clearDraft(): void {
  lastReceived = untouchedCall = undefined;
  useContactDraft.setState(BLANK);
}

/** Makes this the picture being answered: its call and its measured report fill the fields, and it is linked. */
export function answerPicture(picture: StoredPicture): void {
  const draft = useContactDraft.getState();
  if (draft.call && isFromAnother(picture, draft.call)) clearDraft();
  const others = useContactDraft.getState().pictures.filter(({ id }) => id !== picture.id);
  useContactDraft.setState({ pictures: [...others, picture] });
  editDraft({
    ...(picture.callsign && { call: picture.callsign }),
    ...(picture.report && { rsvSent: picture.report.rsv }),
  });
}

const seen = new Set<string>();

onEvent("shell", "pictureSaved", (picture) => {
  const draft = useContactDraft.getState();
  const received = picture.kind === "sstv" && picture.source !== "file";
  const isNew =
    !seen.has(picture.id) && Date.now() - picture.timeMs < 2 * ANSWER_WITHIN_MS && picture.binnedMs === null;
  if (!isNew) {
    useContactDraft.setState({
      pictures: draft.pictures.map((linked) => (linked.id === picture.id ? picture : linked)),
    });
    return;
  }
  if (!received && picture.kind !== "sent") return;
  seen.add(picture.id);
  if (received) lastReceived = picture;
  if (received && picture.callsign && (!draft.call || draft.call === untouchedCall)) {
    answerPicture(picture);
    untouchedCall = picture.callsign;
  } else if (draft.call) {
    useContactDraft.setState({ pictures: [...draft.pictures, picture].slice(-50) });
    // Once a picture has gone out to them, the contact is under way.
    if (!received) untouchedCall = undefined;
  }
});
