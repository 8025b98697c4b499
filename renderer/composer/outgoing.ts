/** The outgoing picture. Other parts of the studio set it through the functions here. */

import { create } from "zustand";
import type { Adjustments, Source } from "../../core/compose/composition.ts";
import { KEPT_LINES } from "../../core/compose/written-line.ts";
import type { Picture } from "../../core/picture.ts";
import { PICTURE_EXTENSIONS } from "../../core/picture-kinds.ts";
import { MAX_PICTURE_BYTES, pictureTooHeavy } from "../../core/sstv/transmit/picture-limits.ts";
import type { AllSettings } from "../../electron/station/contract-list.ts";
import { api, changeSettings, currentSettings, useSettings } from "../station/api.ts";
import { chooseFiles, uploadFile } from "../station/files.ts";
import { pngOf, toastError } from "../ui/index.ts";

export type Draft = AllSettings["composing"]["draft"];

export const UNADJUSTED: Adjustments = {
  fit: "crop",
  zoom: 1,
  panX: 0,
  panY: 0,
  quarterTurns: 0,
  mirror: false,
  invert: false,
  brightness: 0,
  contrast: 0,
  greyBar: false,
};

const SAVE_DELAY_MS = 400;

/** Changes show at once, and stand in for the stored draft until the station has them. */
const useUnsaved = create<{ draft?: Draft }>(() => ({}));
let saveTimer: ReturnType<typeof setTimeout> | undefined;

export const currentDraft = (): Draft => useUnsaved.getState().draft ?? currentSettings().composing.draft;

export function useDraft(): Draft {
  const [{ draft: stored }] = useSettings("composing");
  return useUnsaved(({ draft }) => draft) ?? stored;
}

export function changeDraft(changes: Partial<Draft>): void {
  const draft = { ...currentDraft(), ...changes };
  useUnsaved.setState({ draft });
  clearTimeout(saveTimer);
  saveTimer = setTimeout(async () => {
    await api.shell.changeSettings({ section: "composing", changes: { draft } });
    if (useUnsaved.getState().draft === draft) useUnsaved.setState({ draft: undefined });
  }, SAVE_DELAY_MS);
}

export const adjust = (changes: Partial<Adjustments>): void =>
  changeDraft({ adjustments: { ...currentDraft().adjustments, ...changes } });

/** Keeps a line that is leaving the picture, so that it can be brought back. */
export function keepLine(line: string): Promise<void> {
  const { earlierLines } = currentSettings().composing;
  const kept = [line, ...earlierLines.filter((each) => each !== line)].slice(0, KEPT_LINES);
  return changeSettings("composing", { earlierLines: kept });
}

/** A new picture starts unadjusted. The grey bar is a habit of the station, so it stays. */
export const setSource = (source: Source): void =>
  changeDraft({ source, adjustments: { ...UNADJUSTED, greyBar: currentDraft().adjustments.greyBar } });

export async function setOutgoingFromStock(id: string): Promise<void> {
  setSource({ kind: "stock", id });
  await api.composing.shelve({ id, shelved: true });
}

/** The station reads the file, so every format and limit is the same as on the command line. Gives its stock id. */
export async function addToStock(file: Blob, name: string): Promise<string> {
  if (file.size > MAX_PICTURE_BYTES) throw pictureTooHeavy(name);
  return api.composing.stockUpload(await uploadFile(file, name));
}

export const choosePictureFiles = (multiple: boolean): Promise<File[]> =>
  chooseFiles({ accept: PICTURE_EXTENSIONS.join(), multiple });

/** All go on the shelf, and the last goes out. One bad file does not stop the others. */
export async function setOutgoingFiles(files: File[]): Promise<void> {
  for (const file of files) await addToStock(file, file.name).then(setOutgoingFromStock, toastError);
}

/** For a picture that has its own lettering, such as a QSL card: all of it shows, under no template. */
export async function setOutgoingCard(file: File): Promise<void> {
  await setOutgoingFromStock(await addToStock(file, file.name));
  changeDraft({ templateId: null, adjustments: { ...UNADJUSTED, fit: "fit" } });
}

export const setOutgoingPicture = async (picture: Picture, name: string): Promise<void> =>
  setOutgoingFromStock(await addToStock(await pngOf(picture), name));

export const setOutgoingFromArchive = async (pictureId: string): Promise<void> =>
  setOutgoingFromStock(await api.composing.stockFromArchive(pictureId));

/** What the keyboard and the picture each held when the other took over. */
const setAside: Record<"keyboard" | "picture", Pick<Draft, "source" | "adjustments">> = {
  keyboard: { source: { kind: "keyboard", text: "CQ CQ de {mycall}", layout: "7x5" }, adjustments: UNADJUSTED },
  picture: { source: { kind: "pattern", id: "dusk" }, adjustments: UNADJUSTED },
};

export function setKeyboard(on: boolean): void {
  const { source, adjustments } = currentDraft();
  setAside[source.kind === "keyboard" ? "keyboard" : "picture"] = { source, adjustments };
  changeDraft(setAside[on ? "keyboard" : "picture"]);
}
