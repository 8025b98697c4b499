import { blankSignal, type ComplexSignal, signalPart } from "../../dsp/complex.ts";
import { blankPlanes } from "../planes.ts";
import { pictureOfRows } from "./demodulate/planes-picture.ts";
import { demodulateLine } from "./demodulate/quick-line.ts";
import { snrDbByLine } from "./line-power.ts";
import type { Recording, Rendering } from "./reception.ts";
import { reportOn } from "./report/report.ts";
import { survey } from "./report/survey.ts";
import { receivedRowsOf, rowRuns } from "./track/track.ts";

let spare = blankSignal(0);

/** Nothing of a survey outlives its picture, and megabytes of new memory for each would keep the collector busy. */
function spareSignal(length: number): ComplexSignal {
  if (spare.re.length < length) spare = blankSignal(Math.ceil(1.05 * length));
  return signalPart(spare, 0, length);
}

/** The plain picture: every line by itself, as it was received. */
export function renderQuick(recording: Recording): Rendering {
  const surveyed = survey(recording, spareSignal);
  const { mode, lines, powers } = surveyed;
  const planes = blankPlanes(mode);
  const audio = { samples: surveyed.recording.samples, startSeconds: 0 };
  snrDbByLine(powers).forEach((snrDb, i) => void demodulateLine(audio, mode, lines[i], snrDb, planes));
  const picture = pictureOfRows(mode, planes, receivedRowsOf(recording.track));
  return {
    picture,
    lostRows: rowRuns(
      mode,
      lines.filter(({ faded }) => faded).map(({ line }) => line),
    ),
    report: reportOn(surveyed, picture),
  };
}
