import { InputError } from "../../../core/input-error.ts";
import { inWords, type Objection } from "../../../core/radio/objections.ts";
import type { PttConfig } from "../../../core/radio/rig-config.ts";
import { TUNE_HZ } from "../../../core/sstv/transmit/transmission.ts";
import type { Sender } from "./sender.ts";
import type { TestResult } from "./status.ts";

function verdict({ method, path, inverted }: PttConfig, confirmed: boolean): string {
  if (method === "vox")
    return "A tone played for a second. If the radio did not transmit, switch its VOX on or raise the level.";
  if (confirmed) return "PTT works: the radio reported transmit, and then receive again.";
  if (method === "cat")
    return "The radio took both commands, but cannot report its PTT. It should have transmitted for a second.";
  return (
    `${method.toUpperCase()} on ${path} went ${inverted ? "low" : "high"} for a second. If the radio did not transmit, ` +
    "try the other line. If it transmits now, change the polarity."
  );
}

/** Keys for a second by the usual path, and says in words what happened. */
export async function testPtt(
  sender: Sender,
  ptt: PttConfig,
  clientId: number,
  canReadBack: () => Promise<boolean>,
  objections: () => Objection[],
): Promise<TestResult> {
  try {
    const ending = await (ptt.method === "vox"
      ? sender.send({ label: "VOX test", parts: [{ kind: "tone", hz: TUNE_HZ, seconds: 1 }], clientId })
      : sender.testKeying(clientId));
    if (ending === "stopped") return { passed: false, text: "The test was stopped." };
    const microphone = objections().find(({ kind }) => kind === "microphone");
    if (microphone) return { passed: true, text: `The radio keys, but may send no picture. ${inWords(microphone)}` };
    return { passed: true, text: verdict(ptt, ptt.method === "cat" && (await canReadBack())) };
  } catch (error) {
    if (error instanceof InputError) return { passed: false, text: error.message };
    throw error;
  }
}
