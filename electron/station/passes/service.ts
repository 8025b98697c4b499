/** What other features may ask of this one. */
export type PassesService = Record<string, never>;
