/** What is written in a picture. */

export const READ_FIELDS = ["from", "to", "report", "locator"] as const;
export type ReadField = (typeof READ_FIELDS)[number];

/** A part of a picture, in fractions of its width and height from the top left. */
export interface Area {
  x: number;
  y: number;
  width: number;
  height: number;
}

/** A field is null where the picture does not say, or where there is doubt. */
export interface Reading {
  /** The sender's call. */
  from: string | null;
  /** The call of the station that it is addressed to. */
  to: string | null;
  /** The report that the sender gives, such as "595". */
  report: string | null;
  /** The sender's Maidenhead locator. */
  locator: string | null;
  /** Whether it calls CQ. */
  cq: boolean;
  /** All its text from the top down, a line break between lines. */
  text: string;
  /** Every call in it, whoever's it may be: what a correction can choose from. */
  calls: string[];
  /** Its number in a series, as in the ISS's "3/12". */
  series: { number: number; of: number } | null;
  /** Where each field is written. A field that was typed, or came from the FSK ID alone, has none. */
  areas: Partial<Record<ReadField, Area>>;
  /** The fields that the operator has set. Reading the picture again leaves them. */
  corrected: ReadField[];
}

export const NOTHING_READ: Reading = {
  from: null,
  to: null,
  report: null,
  locator: null,
  cq: false,
  text: "",
  calls: [],
  series: null,
  areas: {},
  corrected: [],
};

/** Who sent a picture: its FSK ID or the call typed for it, or else the call that was read. */
export const senderOf = (picture: { callsign: string | null; reading: Reading | null }): string | null =>
  picture.callsign ?? picture.reading?.from ?? null;

/** Weather pictures, our own and the converter's are not read. */
export const isReadable = ({ kind }: { kind: string }): boolean => kind === "sstv" || kind === "imported";
