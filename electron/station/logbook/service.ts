/** What other features may ask of this one. */
export type LogbookService = Record<string, never>;
