import { HOUR_MS } from "../../core/clock.ts";
import { InputError } from "../../core/input-error.ts";
import { typedBand } from "../../core/logbook/bands.ts";
import { type Fields, startedAtMs } from "../../core/logbook/fields.ts";
import { normalizeLocator } from "../../core/orbit/locator.ts";
import { clearDraft, contactDraft, setDraft, useContactDesk } from "../contact/contact-draft.ts";
import { type ContactDraft, picturesOfDraft } from "../contact/draft-rules.ts";
import { api } from "../station/api.ts";
import { toast, toastWithUndo } from "../ui/index.ts";

/** Fields that have stood longer than this were left over from another day's operating. */
const LONGEST_CONTACT_MS = 3 * HOUR_MS;
const LINK_FIELDS = /^(FREQ|BAND|SAT_NAME|PROP_MODE)/;

async function fieldsOf(draft: ContactDraft): Promise<Fields> {
  const now = await api.logbook.circumstances();
  const noted = draft.circumstances ?? now;
  const began = startedAtMs(now) - startedAtMs(noted) > LONGEST_CONTACT_MS ? now : noted;
  // A rig that was not answering when the contact began may be by now.
  const link = began.FREQ ? {} : Object.fromEntries(Object.entries(now).filter(([name]) => LINK_FIELDS.test(name)));
  const locator = draft.locator.trim() && normalizeLocator(draft.locator);
  if (locator === null)
    throw new InputError("A locator has 4, 6 or 8 characters, such as JN58td. Correct it or leave it out.");
  const fields: Fields = {
    CALL: draft.call,
    ...began,
    ...link,
    QSO_DATE_OFF: now.QSO_DATE,
    TIME_OFF: now.TIME_ON,
    RST_SENT: draft.rsvSent,
    RST_RCVD: draft.rsvReceived,
    NAME: draft.name,
    QTH: draft.qth,
    GRIDSQUARE: locator,
    COMMENT: draft.notes,
  };
  const { megahertz } = useContactDesk.getState();
  if (fields.FREQ || !megahertz.trim()) return fields;
  if (!typedBand(megahertz)) throw new InputError(`${megahertz} MHz is in no amateur band. Write it like 14.230.`);
  return { ...fields, FREQ: megahertz };
}

/** Puts the Studio's contact in the log. */
export async function logDraft(draft: ContactDraft, practice: boolean): Promise<void> {
  const fields = await fieldsOf(draft);
  if (practice) {
    clearDraft();
    toast(`That was a practice contact, so ${draft.call}, a simulated station, is not in your log.`);
    return;
  }
  const { id, band } = await api.logbook.add({
    fields,
    pictureIds: picturesOfDraft(draft).map((picture) => picture.id),
  });
  // Behind an import the log can take a while to answer, and the next contact may have begun.
  if (contactDraft().call === draft.call) clearDraft();
  toastWithUndo(`${draft.call} is in the log${band ? `, on ${band}` : ", without a band"}.`, async () => {
    await api.logbook.setBinned({ ids: [id], binned: true });
    if (!contactDraft().call) setDraft(draft);
  });
}
