/** What other features may ask of this one. */
export type RadioService = Record<string, never>;
