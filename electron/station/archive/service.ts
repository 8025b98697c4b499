/** What other features may ask of this one. */
export type ArchiveService = Record<string, never>;
