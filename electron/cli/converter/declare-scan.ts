import type { Command } from "commander";
import { COLOUR_SYSTEMS, FRAME_SHARES } from "../../../core/camera/camera-settings.ts";
import { DITHERS } from "../../../core/camera/effects.ts";
import { LINE_FILLS, MONITOR_VIEWS, STORE_PRESETS, SWEEPS } from "../../../core/converter/monitor/settings.ts";
import { METHODS } from "../../../core/converter/standards/methods.ts";
import { JSON_HELP, modeId, numberFrom, wholeNumberFrom } from "../options.ts";
import { codingOption, errorRateOption, oneOf, scanOption, VIDEO_IN, VIDEO_OUT } from "./options.ts";

const actions = () => import("./scan.ts");
const seconds = numberFrom(0, 1e6);

export function declareScanCommands(program: Command): void {
  program
    .command("convert")
    .description("convert between 625/50, 525/60 and slow scan")
    .argument("<in>", `${VIDEO_IN}; or an SSTV recording`)
    .argument("<out>", `${VIDEO_OUT}; WAV for slow scan`)
    .requiredOption("--to <standard>", "625/50, 525/60, an unlocked rate such as 525/59.94, or an SSTV mode", modeId)
    .addOption(
      oneOf("--method <method>", "repeat and drop fields, mix them, or follow the movement", METHODS, "motion"),
    )
    .option("--true-raster", "keep the rasters' 21:25 line ratio, rather than fitting 480 lines to 576")
    .addOption(scanOption())
    .option("--json", JSON_HELP)
    .action(async (input, output, options) => (await actions()).convert(input, output, options));

  program
    .command("monitor")
    .description("show an SSTV recording on a P7 tube or a scan converter")
    .argument("<recording>", "any audio file that decode reads")
    .argument("<out>", `${VIDEO_OUT}; or PNG for one moment`)
    .addOption(oneOf("--view <view>", "the tube, or the converter's memory", MONITOR_VIEWS, "p7"))
    .option("--to <standard>", "the video's standard", "625/50")
    .option("--at <seconds>", "the moment that a PNG shows (default: the end)", seconds)
    .option("--mode <id>", "listen for this mode alone", modeId)
    .option("--brightness <n>", "from -1 to 1", numberFrom(-1, 1), 0)
    .option("--contrast <n>", "from 0.25 to 3", numberFrom(0.25, 3), 1)
    .option("--gamma <n>", "from 0.4 to 2.5; above 1 lifts the shadows", numberFrom(0.4, 2.5), 1)
    .addOption(oneOf("--sweep <sweep>", "run on through lost syncs, or wait for each", SWEEPS, "flywheel"))
    .addOption(oneOf("--lines <lines>", "how slow-scan lines fill the screen", LINE_FILLS, "interpolated"))
    .addOption(oneOf("--memory <size>", "the mode's own size and colour, or a 1977 converter's", STORE_PRESETS, "full"))
    .option("--freeze <seconds>", "hold the picture from this moment", seconds)
    .option("--retrigger <seconds>", "send the sweep to the top at these moments: 3,5.5", (text) =>
      text.split(",").map(seconds),
    )
    .option("--json", JSON_HELP)
    .action(async (input, output, options) => (await actions()).monitor(input, output, options));

  program
    .command("grab")
    .description("take slow-scan frames from a video, as the camera does")
    .argument("<video>", VIDEO_IN)
    .argument("<out>", "WAV to send, or PNG for the first picture")
    .option("--mode <id>", "the SSTV mode", modeId, "classic-128")
    .option("--at <seconds>", "when the first frame is taken", seconds, 0)
    .option("--count <n>", "how many frames, one after another", wholeNumberFrom(1, 1000), 1)
    .option("--live", "sample each line as it is sent, rather than grabbing the frame")
    .addOption(oneOf("--frame <share>", "how much of each frame is sent", Object.keys(FRAME_SHARES), "full"))
    .addOption(oneOf("--colour <system>", "W9NTP colour, for the classic modes", COLOUR_SYSTEMS, "none"))
    .option("--no-auto-level", "leave black and white where they are")
    .option("--posterise <levels>", "keep 2 to 64 levels", wholeNumberFrom(2, 64))
    .addOption(oneOf("--dither <kind>", "for --posterise", DITHERS, "none"))
    .option("--key-over <picture>", "lay the video's bright parts over this picture")
    .option("--key-level <n>", "where bright begins, from 0 to 255", numberFrom(0, 255), 128)
    .option("--key-dark", "keep the dark parts instead")
    .addOption(scanOption())
    .option("--json", JSON_HELP)
    .action(async (input, output, options) => (await actions()).grab(input, output, options));

  program
    .command("store")
    .description("pass a picture or a video through the frame store's coding, and show the damage")
    .argument("<in>", `a picture; or ${VIDEO_IN}`)
    .argument("<out>", `PNG for a picture; otherwise ${VIDEO_OUT}`)
    .addOption(codingOption("delta-3"))
    .addOption(errorRateOption())
    .option("--json", JSON_HELP)
    .action(async (input, output, options) => (await actions()).store(input, output, options));
}
