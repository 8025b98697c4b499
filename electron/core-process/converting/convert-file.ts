/** Any source to any standard: the one entry that the command and the studio share. */
import { DEFAULT_LOOK } from "../../../core/camera/camera-settings.ts";
import { DEFAULT_MONITOR } from "../../../core/converter/monitor/settings.ts";
import type { Method } from "../../../core/converter/standards/methods.ts";
import { parseStandard } from "../../../core/converter/standards/standards.ts";
import { isRecordingName } from "../../../core/converter/video/file-kinds.ts";
import type { Scan } from "../../../core/converter/video/format.ts";
import { InputError } from "../../../core/input-error.ts";
import { findMode } from "../../../core/sstv/modes.ts";
import type { Watch } from "../../media/video/video-input.ts";
import { convertStandard } from "./convert-video.ts";

export interface FileConversion {
  /** A fast-scan standard such as 625/50, or the ID of an SSTV mode. */
  to: string;
  method: Method;
  trueRaster?: boolean;
  scan?: Scan;
}

export async function convertFile(input: string, output: string, conversion: FileConversion, watch: Watch) {
  const { method, trueRaster, scan } = conversion;
  const [to, mode] = [parseStandard(conversion.to), findMode(conversion.to)];
  const fromSlowScan = isRecordingName(input);
  if (to && fromSlowScan) {
    const { slowScanToVideo } = await import("./from-slow-scan.ts");
    return slowScanToVideo(input, output, { to, monitor: { ...DEFAULT_MONITOR, view: "store" } }, watch);
  }
  if (to) return convertStandard(input, output, { to, method, trueRaster }, { ...watch, scan });
  if (!mode) {
    throw new InputError(
      `"${conversion.to}" is no standard. Choose 625/50, 525/60, a rate such as 525/59.94, or an SSTV mode from "afterglow modes".`,
    );
  }
  if (fromSlowScan) throw new InputError("That recording is slow scan already. Convert it to 625/50 or 525/60.");
  const { videoToSlowScan } = await import("./to-slow-scan.ts");
  const look = { ...DEFAULT_LOOK, autoLevel: false };
  const shooting = {
    mode,
    look,
    share: "full",
    colour: "none",
    live: false,
    startSeconds: 0,
    mostPictures: Infinity,
  } as const;
  return videoToSlowScan(input, output, { ...shooting, scan }, watch);
}
