/** Parsers that are wrong on purpose, to show that the sweep can fail. */
import { InputError } from "../../../core/input-error.ts";

const SAMPLE = Buffer.from("A sample, of which no two bytes should change. 0123456789");
const failing = (fail) => ({
  runs: 1,
  samples: () => [{ bytes: SAMPLE, read: (bytes) => bytes.equals(SAMPLE) || fail() }],
});

export const PARSERS = {
  throws: failing(() => undefined.length),
  miscounts: failing(() => ({ values: [Number.NaN] })),
  allocates: failing(() => {
    try {
      return new Uint8Array(1e9).length;
    } catch (cause) {
      throw new InputError("That file is damaged.", { cause });
    }
  }),
  hangs: failing(() => {
    for (;;);
  }),
};
