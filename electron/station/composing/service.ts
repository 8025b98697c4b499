/** What other features may ask of this one. */
export type ComposingService = Record<string, never>;
