/** What other features may ask of this one. */
export type ConverterService = Record<string, never>;
