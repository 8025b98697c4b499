import type { Network } from "../../../dsp/network.ts";
import { rowOf } from "../../../dsp/plane.ts";
import { mean, range } from "../../../dsp/statistics.ts";
import { pictureOfRows } from "../demodulate/planes-picture.ts";
import type { Recording, Rendering } from "../reception.ts";
import { reportOn } from "../report/report.ts";
import { survey } from "../report/survey.ts";
import { rowRuns, rowsOfLines } from "../track/track.ts";
import { cellsOf, corrected, type Mirror } from "./learnt/evidence.ts";
import { type Plan, restorePlanes, roundsFor } from "./rounds.ts";
import { NO_SYNCS_DB, Witness } from "./witness.ts";

export interface RestoreOptions {
  /** False leaves the neural network out. */
  neural?: boolean;
  /** Shares the network's work with other threads. */
  spread?(network: Network): Network;
  /** Called whenever little of the working memory is still needed. */
  betweenSteps?(): void;
}

/** Above this a third round of the network gains next to nothing. */
const STRONG_DB = 12;
/** From the last round back. Shown the picture another way round, the network does not repeat its own mistakes. */
const MIRRORS: Mirror[] = [
  { across: false, down: false },
  { across: true, down: true },
  { across: true, down: false },
];

async function learntRounds(snrDb: number, { neural = true, spread }: RestoreOptions): Promise<Plan["learnt"]> {
  if (!neural) return undefined;
  const { trainedNetwork } = await import("./learnt/trained.ts");
  const network = spread?.(trainedNetwork) ?? trainedNetwork;
  return {
    rounds: snrDb > STRONG_DB ? MIRRORS.length - 1 : MIRRORS.length,
    async improve(evidence, roundsLeft) {
      const mirror = MIRRORS[roundsLeft];
      return corrected(evidence, await network(cellsOf(evidence, mirror)), mirror);
    },
  };
}

/** The best picture that these receptions of it give together. The report is on the first. */
export async function restoreTogether(witnesses: Witness[], options: RestoreOptions = {}): Promise<Rendering> {
  const [first] = witnesses;
  const { mode, measurements } = first.survey;
  const weakestDb = Math.min(...witnesses.map(({ snrDb }) => snrDb));
  // Together weak receptions hold detail that none shows at first, and it takes longer to come out.
  const rounds = roundsFor(weakestDb) * (witnesses.length > 1 && first.snrDb < 8 ? 2 : 1);
  // The network has never seen a picture with no signal in it, and would make shapes of the noise.
  const learnt = witnesses.some(({ snrDb }) => snrDb >= NO_SYNCS_DB)
    ? await learntRounds(weakestDb, options)
    : undefined;
  const { planes, trust } = await restorePlanes(witnesses, {
    // The first round's picture is filtered against streaks. In the sharp RGB modes a second must put back what that takes.
    rounds: learnt ? Math.max(rounds, learnt.rounds + 1, mode.colour === "rgb" ? 4 : 0) : rounds,
    learnt,
    betweenSteps: options.betweenSteps,
  });
  const lines = witnesses.flatMap((witness) => witness.survey.lines.map(({ line }) => line));
  const [firstLine, endLine] = [Math.min(...lines), Math.max(...lines) + 1];
  const isLost = (line: number): boolean =>
    mean(trust.map((plane) => mean(rowOf(plane, Math.floor((line * plane.height) / mode.lineCount))))) < 0.5;
  // Echoes and carriers pass for noise until they are taken out.
  const snrDb = first.clearedSnrDb > measurements.snrDb + 3 ? first.clearedSnrDb : measurements.snrDb;
  const picture = pictureOfRows(mode, planes, rowsOfLines(mode, firstLine, endLine));
  return {
    picture,
    lostRows: rowRuns(mode, range(endLine).slice(firstLine).filter(isLost)),
    report: reportOn(
      {
        ...first.survey,
        measurements: { ...measurements, snrDb },
        echoShare: first.echoPath?.echoShare,
      },
      picture,
    ),
  };
}

export const restore = async (recording: Recording, options?: RestoreOptions): Promise<Rendering> =>
  restoreTogether([new Witness(survey(recording))], options);
