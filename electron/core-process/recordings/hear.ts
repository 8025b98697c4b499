import { type Fault, fromFault } from "../../../core/fault.ts";
import { type Demodulated, demodulatedFacts } from "../../../core/signals/demodulator.ts";
import { type BankOptions, type Heard, ListenerBank } from "../../../core/signals/listener-bank.ts";
import type { Source } from "../../../drivers/source.ts";

/** Plays a source to its end, as fast as it goes. A failure is thrown after everything that could still be heard. */
export async function* hear({ facts, blocks }: Omit<Source, "close">, options: BankOptions): AsyncGenerator<Heard> {
  const bank = new ListenerBank(facts, options);
  const demodulated = new ListenerBank(demodulatedFacts(facts), options);
  let position = 0;
  let fault: Fault | undefined;

  function news(from: ListenerBank): Heard[] {
    const { heard, faults } = from.report();
    fault ??= faults[0];
    return heard.flatMap((each) => {
      if (each.listener !== "demodulator") return each;
      const { audio } = each.event as Demodulated;
      demodulated.push({ samples: audio, position });
      position += audio.length;
      return news(demodulated);
    });
  }

  let failure: { error: unknown } | undefined;
  try {
    for await (const block of blocks) {
      bank.push(block);
      for (const heard of news(bank)) yield heard;
    }
  } catch (error) {
    failure = { error };
  }
  for (const each of [bank, demodulated]) {
    each.flush();
    yield* news(each);
  }
  if (failure) throw failure.error;
  if (fault) throw fromFault(fault);
}
