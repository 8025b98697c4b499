import { NOTHING_READ, type ReadField, type Reading, senderOf } from "../../core/reading/reading.ts";
import type { StoredPicture } from "../../electron/store/picture-details.ts";

export const FIELD_NAMES: Record<ReadField, string> = { from: "From", to: "To", report: "Report", locator: "Locator" };

/** With the FSK ID, or a call that was typed, as its sender. */
export const readingOf = (picture: StoredPicture): Reading => ({
  ...(picture.reading ?? NOTHING_READ),
  from: senderOf(picture),
});

/** Whether a value rests on the machine's reading alone. */
export const isOnlyRead = ({ reading, callsign }: StoredPicture, field: ReadField): boolean =>
  Boolean(reading?.[field]) && !reading?.corrected.includes(field) && !(field === "from" && callsign);

export function focusField(field: ReadField): void {
  const input = document.querySelector<HTMLInputElement>(`[data-read-field=${field}]`);
  input?.focus();
  input?.select();
}
