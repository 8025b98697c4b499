import { type Command, Option } from "commander";
import { typedRateHz } from "../../../core/iq/typed-rate.ts";
import { PICTURE_KINDS_IN_WORDS } from "../../../core/picture-kinds.ts";
import { FITS } from "../../../core/sstv/transmit/framing.ts";
import { JSON_HELP, modeId, numberFrom, wholeNumberFrom } from "../options.ts";

const sampleRate = (text: string) => numberFrom(6000, 100e6)(`${typedRateHz(text)}`);

const NO_NEURAL_HELP = "restore without the neural network";

export function registerFileCommands(program: Command): void {
  program
    .command("decode")
    .description("find every picture in recordings, and write each as a PNG")
    .argument("<file...>", "WAV, FLAC, MP3, Ogg Vorbis, Opus, M4A, AIFF or AU; or I/Q samples, raw or as SigMF")
    .requiredOption("--out <dir>", "the folder for the pictures; nothing in it is overwritten")
    .option("--mode <id>", "listen for this mode alone", modeId)
    .option("--quick", "skip restoration")
    .option("--no-neural", NO_NEURAL_HELP)
    .option("--channels", "also write each channel of a Meteor or APT picture by itself")
    .option("--rate <hz>", "the true sample rate, for raw I/Q or a wrong header", sampleRate)
    .option("--iq [format]", "the file holds I/Q samples; a raw one may need its format, such as cu8, cs16 or cf32")
    .addOption(
      new Option("--demodulate <how>", "for I/Q; FM and LRPT are found without it").choices([
        "fm",
        "wide-fm",
        "usb",
        "lsb",
      ]),
    )
    .option("--offset <hz>", "for I/Q: how far the signal lies above the centre", numberFrom(-50e6, 50e6))
    .option("--json", JSON_HELP)
    .action(async (files, options) => {
      process.exitCode = await (await import("../files/decode.ts")).decode(files, options);
    });

  program
    .command("stack")
    .description("merge several receptions of one picture into a better one")
    .argument("<recording...>", "recordings that hold the picture twice or more between them")
    .requiredOption("--out <file.png>", "the merged picture")
    .option("--no-neural", NO_NEURAL_HELP)
    .option("--mode <id>", "listen for this mode alone", modeId)
    .option("--json", JSON_HELP)
    .action(async (files, options) => {
      process.exitCode = await (await import("../files/stack.ts")).stackRecordings(files, options);
    });

  program
    .command("read")
    .description("read the sender, addressee, report, locator and text in pictures")
    .argument("<picture...>", PICTURE_KINDS_IN_WORDS)
    .option("--json", JSON_HELP)
    .action(async (pictures, options) => {
      process.exitCode = await (await import("../files/read.ts")).readPictures(pictures, options);
    });

  program
    .command("encode")
    .description("turn pictures into SSTV audio")
    .argument("<picture...>", `${PICTURE_KINDS_IN_WORDS}; several are sent one after another`)
    .requiredOption("--mode <id>", 'one of the SSTV modes in "afterglow modes"', modeId)
    .requiredOption("--out <file.wav>", "mono 16-bit WAV")
    .option("--rate <hz>", "sample rate", numberFrom(8000, 192_000), 48_000)
    .option("--fsk-id <call>", "send this callsign after each picture")
    .option("--morse-id <call>", "send this callsign in Morse at the end")
    .option("--vox", "start with tones that open a VOX")
    .addOption(new Option("--fit <how>", "for a picture of another shape").choices(FITS).default("fit"))
    .option("--level <db>", "0 is the loudest that never clips", numberFrom(-60, 0), 0)
    .option("--clock-ppm <ppm>", "how much too fast the sound card plays", numberFrom(-20_000, 20_000), 0)
    .option("--line-rate <hz>", "lines a second in the classic modes (default: 15)", numberFrom(12, 20))
    .option("--repeat <n>", "send each picture this many times", wholeNumberFrom(1, 100), 1)
    .option("--pause <seconds>", "silence between pictures", numberFrom(0, 3600), 0)
    .option("--json", JSON_HELP)
    .action(async (pictures, options) => (await import("../files/encode.ts")).encode(pictures, options));

  program
    .command("modes")
    .description("list the picture modes")
    .option("--json", JSON_HELP)
    .action(async (options) => (await import("../files/modes.ts")).listModes(options));
}
