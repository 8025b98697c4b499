/** A little longer than the usual modes take, so that a contact loads the networks once. */
export const READER_IDLE_MS = 135_000;
