import { type Command, InvalidArgumentError } from "commander";
import { BINNINGS, MOST_BURST_FRAMES } from "../../../core/camera/burst/burst.ts";
import { DEFAULT_CAPTURE } from "../../../core/camera/camera-settings.ts";
import { RECORDERS } from "../../../core/camera/planner.ts";
import { JSON_HELP, numberFrom, wholeNumberFrom } from "../options.ts";
import { codingOption, errorRateOption, oneOf, region, scanOption, VIDEO_IN, VIDEO_OUT } from "./options.ts";

const actions = () => import("./burst.ts");
const frameCount = wholeNumberFrom(0, MOST_BURST_FRAMES);
const RECORDER_IDS = RECORDERS.map(({ id }) => id);

function size(text: string) {
  const sides = text.split(/[x×]/i);
  if (sides.length !== 2) throw new InvalidArgumentError("Give WIDTHxHEIGHT, such as 640x480.");
  const [width, height] = sides.map(wholeNumberFrom(1, 65_536));
  return { width, height };
}

export function declareBurstCommands(burst: Command): void {
  burst
    .command("record")
    .description("play a video into the pretrigger ring, and save each burst")
    .argument("<video>", VIDEO_IN)
    .requiredOption("--out <dir>", "the folder for the bursts; nothing in it is overwritten")
    .option("--at <seconds>", "trigger at these moments: 2,7.5", (text) => text.split(",").map(numberFrom(0, 1e6)))
    .option("--every <seconds>", "trigger on a timer", numberFrom(0.001, 1e6))
    .option("--motion <percent>", "trigger when this much of the region moves", numberFrom(0.01, 100))
    .option("--region <x,y,w,h>", "where to watch for motion (default: everywhere)", region)
    .option("--before <frames>", "frames kept from before the trigger", frameCount, DEFAULT_CAPTURE.framesBefore)
    .option("--after <frames>", "frames kept from after it", frameCount, DEFAULT_CAPTURE.framesAfter)
    .option("--subframe <x,y,w,h>", "record this part alone; it is moved onto 8×8 blocks", region)
    .option("--follow", "move the subframe with whatever moves")
    .addOption(oneOf("--binning <n>", "add up this many pixels each way", BINNINGS, "1"))
    .addOption(codingOption("8"))
    .option("--grey", "one plane, not red, green and blue")
    .option("--camera <n>", "the camera's number", wholeNumberFrom(0, 255), 1)
    .addOption(scanOption())
    .option("--json", JSON_HELP)
    .action(async (video, options) => (await actions()).record(video, options));

  burst
    .command("info")
    .description("list a burst's frames, their ancillary data and any damage")
    .argument("<burst>")
    .option("--json", JSON_HELP)
    .action(async (path, options) => (await actions()).info(path, options));

  burst
    .command("export")
    .description("save a burst as video, or one frame as a picture")
    .argument("<burst>")
    .argument("<out>", `PNG for one frame; otherwise ${VIDEO_OUT}`)
    .option("--frame <number>", "the frame that a PNG shows (default: the sharpest)", wholeNumberFrom(0, 2 ** 32))
    .addOption(errorRateOption())
    .option("--json", JSON_HELP)
    .action(async (path, output, options) => (await actions()).exportBurst(path, output, options));

  burst
    .command("plan")
    .description("set resolution against frame rate, depth, recording time and link time")
    .addOption(oneOf("--recorder <name>", "the system to start from", RECORDER_IDS, "phase-2-ram"))
    .option("--pixel-rate <n>", "the sensor's pixels a second, such as 9.2M", numberFrom(1, 1e12))
    .option("--byte-rate <n>", "the recorder's bytes a second", numberFrom(1, 1e12))
    .option("--capacity <bytes>", "such as 512M", numberFrom(1, 1e15))
    .option("--link <bits>", "the link's bits a second", numberFrom(1, 1e12), 9600)
    .option("--size <WxH>", "one size, rather than 1024 down to 64 square", size)
    .option("--bits <n>", "one depth, rather than 8, 4, 2 and 1", wholeNumberFrom(1, 12))
    .option("--json", JSON_HELP)
    .action(async (options) => (await import("./plan.ts")).printPlans(options));

  burst
    .command("trigger")
    .description("trigger the camera of a running station")
    .argument("<address>", "as afterglow serve printed it, with its token")
    .option("--json", JSON_HELP)
    .action(async (address, { json }) => {
      await (await import("./remote-trigger.ts")).triggerStation(address);
      if (json) console.log(JSON.stringify({ triggered: true }));
    });
}
