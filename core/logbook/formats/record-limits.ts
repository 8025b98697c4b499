/** The readers hold one record at a time, so its size bounds their memory. */

/** Room for a field of the greatest length, and the rest of its contact. */
export const MAX_RECORD_CHARACTERS = 2_000_000;
/** ADI is counted in fields, since records that lack their <EOR> are still told apart. */
export const MAX_UNENDED_FIELDS = 1_000_000;
