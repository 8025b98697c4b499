/** 20261224T140530Z, as a picture's file name begins. */
export const fileNameTime = (timeMs: number): string => new Date(timeMs).toISOString().replace(/[-:]|\.\d+/g, "");

/** What to call a copy of a stored picture. The stored file keeps its name when the picture's time is corrected. */
export const nameForCopy = ({ file, timeMs }: { file: string; timeMs: number }): string =>
  file.slice(file.lastIndexOf("/") + 1).replace(/^\d{8}T\d{6}Z/, fileNameTime(timeMs));
