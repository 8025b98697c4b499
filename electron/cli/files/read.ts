import { InputError } from "../../../core/input-error.ts";
import type { Reading } from "../../../core/reading/reading.ts";
import { readFile } from "../../core-process/jobs/reading.ts";

function inWords(file: string, { from, to, report, locator, cq, series, text }: Omit<Reading, "corrected">): string {
  const facts = [
    cq && "CQ",
    from ? `from ${from}` : text ? "sender not known" : "no text",
    to && `to ${to}`,
    report && `report ${report}`,
    locator && `locator ${locator}`,
    series && `picture ${series.number} of ${series.of}`,
  ];
  return `${file}  ${facts.filter(Boolean).join(", ")}${text && `\n${text.replace(/^/gm, "  ")}`}`;
}

/** A bad file does not stop the others. Gives the exit code. */
export async function readPictures(paths: string[], options: { json?: boolean }): Promise<number> {
  let exitCode = 0;
  for (const file of paths) {
    try {
      const { corrected: _, ...reading } = await readFile({ path: file });
      console.log(
        options.json ? JSON.stringify({ file, ...reading, text: reading.text || null }) : inWords(file, reading),
      );
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      console.error(error.message);
      exitCode = 2;
    }
  }
  return exitCode;
}
