import { isRecordingName, isVideoName } from "../../core/converter/video/file-kinds.ts";
import { isPictureName } from "../../core/picture-kinds.ts";
import type { DropHandler } from "../ui/index.ts";
import { currentTool, openTool } from "./tools.ts";

async function openVideo([file]: File[]): Promise<void> {
  const tool = location.hash.startsWith("#/converter") ? currentTool() : "standards";
  if (tool === "camera") return (await import("./parts/camera.ts")).startCamera({ kind: "file", file });
  const target = tool === "wheel" ? tool : "standards";
  await (await import("./compare/footage.tsx")).openFootage(target, file);
  openTool(target);
}

export const CONVERTER_DROPS: DropHandler[] = [
  {
    hint: "Bursts are shelved",
    accepts: ({ extension }) => extension === "burst",
    open: async (files) => (await import("./parts/shelf.tsx")).importBursts(files),
  },
  {
    hint: "Video goes to the converter",
    // Elsewhere, a film from a phone is more likely to be a recording of a signal.
    accepts: ({ name, extension, workspace }) =>
      extension === "y4m" || (workspace === "converter" && isVideoName(name)),
    open: openVideo,
  },
  {
    hint: "The converter's tools take what they work on",
    accepts: ({ name, workspace }) =>
      workspace === "converter" &&
      (isPictureName(name)
        ? ["w9ntp", "store"].includes(currentTool() ?? "")
        : isRecordingName(name) && currentTool() === "standards"),
    open: async (files) =>
      isPictureName(files[0].name)
        ? (await import("./parts/picture-source.tsx")).openSource(files[0])
        : openVideo(files),
  },
];
