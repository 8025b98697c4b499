import { type Command, Option } from "commander";
import { COLOUR_SYSTEMS } from "../../../core/camera/camera-settings.ts";
import { COLOURS, DEFAULT_WHEEL, WHEEL_METHODS, WHEEL_ORDERS } from "../../../core/converter/colour/wheel-settings.ts";
import { JSON_HELP, modeId, wholeNumberFrom } from "../options.ts";
import { codingOption, oneOf, scanOption, triple, VIDEO_IN, VIDEO_OUT } from "./options.ts";

const actions = () => import("./colour.ts");

export function declareColourCommands(colour: Command): void {
  colour
    .command("wheel")
    .description("turn field-sequential video from a colour-wheel camera into ordinary colour")
    .argument("<in>", VIDEO_IN)
    .argument("<out>", VIDEO_OUT)
    .addOption(oneOf("--method <method>", "a plain delay, or one that follows the movement", WHEEL_METHODS, "motion"))
    .addOption(oneOf("--order <order>", "the filters round the wheel", Object.keys(WHEEL_ORDERS), "rgb"))
    .addOption(
      oneOf("--phase <phase>", "from the flag line, or the first field's colour", ["flag", ...COLOURS], "flag"),
    )
    .option(
      "--flag-line <n>",
      "the line of each field, from 0, that is white in green fields",
      wholeNumberFrom(0, 4095),
      0,
    )
    .option("--no-follow", "do not look in the picture for dropped fields")
    .addOption(
      new Option("--balance <r,g,b>", "each channel's gain")
        .argParser(triple)
        .default(DEFAULT_WHEEL.balance, DEFAULT_WHEEL.balance.join()),
    )
    .addOption(codingOption("8"))
    .addOption(scanOption())
    .option("--json", JSON_HELP)
    .action(async (input, output, options) => (await actions()).wheel(input, output, options));

  colour
    .command("filters")
    .description("combine three shots taken through red, green and blue filters")
    .argument("<red>")
    .argument("<green>")
    .argument("<blue>")
    .requiredOption("--out <file.png>", "the colour picture")
    .option("--factors <r,g,b>", "the filter factors (default: whatever makes the highlights white)", triple)
    .option("--json", JSON_HELP)
    .action(async (red, green, blue, options) => (await actions()).filters([red, green, blue], options));

  colour
    .command("encode")
    .description("turn a picture into W9NTP colour SSTV")
    .argument("<picture>")
    .requiredOption("--out <file.wav>", "mono 16-bit WAV")
    .addOption(
      oneOf("--system <system>", "three frames, or one with a subcarrier", COLOUR_SYSTEMS.slice(1), "subcarrier"),
    )
    .option("--mode <id>", "one of the classic modes", modeId, "classic-128")
    .option("--json", JSON_HELP)
    .action(async (picture, options) => (await actions()).encode(picture, options));

  colour
    .command("decode")
    .description("find W9NTP colour pictures in a recording")
    .argument("<recording>")
    .requiredOption("--out <dir>", "the folder for the pictures; nothing in it is overwritten")
    .option("--json", JSON_HELP)
    .action(async (recording, options) => (await actions()).decode(recording, options));
}
