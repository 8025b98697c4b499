import type { Launch } from "../process/child.ts";
import type { AudioChoice, AudioDriver, AudioStream } from "./audio.ts";
import { Helper } from "./helper.ts";
import type { Direction } from "./helper-messages.ts";

/** How much audio may wait in the helper: enough to ride out a stall of the main process. */
const WRITE_AHEAD_SECONDS = 3;

/** Real sound cards, through naudiodon in a helper process for each stream. */
export function soundCards(launch: Launch): AudioDriver {
  async function open(direction: Direction, choice: AudioChoice): Promise<[Helper, AudioStream]> {
    const helper = new Helper(launch, { type: "open", direction, choice });
    const sampleRateHz = await helper.until((message) => message.type === "opened" && message.sampleRateHz);
    return [helper, { sampleRateHz, failed: helper.failed, close: () => helper.close() }];
  }

  return {
    async devices() {
      const helper = new Helper(launch, { type: "list" });
      const devices = await helper.until((message) => message.type === "devices" && message.devices);
      await helper.close();
      return devices;
    },

    async openInput(choice) {
      const [helper, stream] = await open("input", choice);
      return {
        ...stream,
        start: (onBlock) =>
          void helper.messages.subscribe((message) => message.type === "heard" && onBlock(message.samples)),
      };
    },

    async openOutput(choice) {
      const [helper, stream] = await open("output", choice);
      let written = 0;
      let taken = 0;
      helper.messages.subscribe((message) => {
        if (message.type === "progress") taken = message.taken;
      });
      const hasRoom = () => written - taken < WRITE_AHEAD_SECONDS * stream.sampleRateHz;
      return {
        ...stream,
        async write(samples) {
          // Cloning a view would copy the whole buffer under it.
          helper.send({ type: "play", samples: samples.slice() });
          written += samples.length;
          if (!hasRoom()) await helper.until(hasRoom);
        },
        async drain() {
          await helper.until((message) => message.type === "progress" && message.played >= written);
        },
      };
    },
  };
}
