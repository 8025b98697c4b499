import { isPictureName } from "../../core/converter/video/file-kinds.ts";
import type { DropHandler } from "../ui/index.ts";

export const ARCHIVE_DROPS: DropHandler[] = [
  {
    hint: "Pictures dropped on the Archive are added to it",
    accepts: ({ name, workspace }) => workspace === "archive" && isPictureName(name),
    open: async (files) => (await import("./folder-import.tsx")).importPictureFiles(files),
  },
];
