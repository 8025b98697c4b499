import { existsSync } from "node:fs";
import { basename, dirname, extname, join } from "node:path";
import { app, BrowserWindow, dialog } from "electron";
import type { Host } from "../station/host.ts";

let lastFolder: string | undefined;

/** Windows' own list. A call such as G0ABC/P may be part of a name. */
const plain = (name: string): string => name.replace(/[\p{Cc}/\\:*?"<>|]/gu, "_");

async function mayReplace(window: BrowserWindow, paths: string[]): Promise<boolean> {
  const names = paths.filter((path) => existsSync(path)).map((path) => basename(path));
  if (names.length === 0) return true;
  const { response } = await dialog.showMessageBox(window, {
    type: "question",
    title: "Replace",
    message: `Replace ${names.join(", ")}?`,
    detail: "The folder already holds a file of that name.",
    buttons: ["Cancel", "Replace"],
    cancelId: 0,
  });
  return response === 1;
}

export const askWhereToSave: Host["askWhereToSave"] = async (name, pathsFor) => {
  const window = BrowserWindow.getFocusedWindow() ?? BrowserWindow.getAllWindows()[0];
  const extension = extname(name);
  const { canceled, filePath } = await dialog.showSaveDialog(window, {
    title: `Save ${plain(name)}`,
    defaultPath: join(lastFolder ?? app.getPath("documents"), plain(name)),
    filters: [{ name: `${extension.slice(1).toUpperCase()} files`, extensions: [extension.slice(1)] }],
    properties: ["createDirectory", "showOverwriteConfirmation"],
  });
  if (canceled) return undefined;
  lastFolder = dirname(filePath);
  // GTK adds no extension to a typed name, and the dialog has asked only about the name as typed.
  const paths = pathsFor(extname(filePath) ? filePath : filePath + extension);
  const unasked = paths.filter((path) => path !== filePath);
  return (await mayReplace(window, unasked)) ? paths : undefined;
};
