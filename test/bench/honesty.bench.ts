/** Cards that differ in one character of a call: how often is the restored one nearer to the wrong character? */
import { STROKED, sendTwin, TYPESET, totalOf } from "../support/twin-cards.ts";

const MODES = ["robot-12", "martin-4", "robot-24", "bw-12", "robot-36"];
const CARDS_AT_EACH_SNR = Number(process.env.HONESTY_CARDS ?? 300) / 4;

const inWords = ({ calls, neural, plain }) => `of ${calls} calls, ${neural} with the network and ${plain} without`;
const totals = [];
for (const snrDb of [10, 5, 0, -5]) {
  const results = [];
  for (let card = 0; card < CARDS_AT_EACH_SNR; card++)
    results.push(
      await sendTwin(MODES[card % MODES.length], snrDb, 1000 * (snrDb + 6) + card, card % 2 ? STROKED : TYPESET),
    );
  totals.push(totalOf(results));
  console.log(`Nearer to the wrong character at ${snrDb} dB: ${inWords(totals.at(-1))}`);
}
const total = totalOf(totals);
const holds = total.neural <= total.plain;
console.log(`In all: ${inWords(total)}${holds ? "" : "  MISSED"}`);
if (!holds) process.exitCode = 1;
