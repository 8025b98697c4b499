import type { Launch } from "../process/child.ts";
import type { AudioChoice, AudioDriver, AudioStream, AudioSurvey, Direction } from "./audio.ts";
import { Helper } from "./helper.ts";
import { Incidents } from "./incidents.ts";

/** How much audio may wait in the helper: enough to ride out a stall of the main process. */
const WRITE_AHEAD_SECONDS = 3;

/** Real sound cards, through a helper process for each stream. */
export function soundCards(launch: Launch): AudioDriver {
  const incidents = new Incidents();

  async function open(direction: Direction, choice: AudioChoice): Promise<[Helper, AudioStream]> {
    const helper = new Helper(launch, { type: "open", direction, choice });
    const { name, sampleRateHz } = await helper.until((message) => message.type === "opened" && message);
    const savedName = choice.deviceName ?? name;
    if (savedName !== name) incidents.emit({ type: "found-by-another-name", direction, name, savedName });
    helper.messages.subscribe(
      ({ type }) => type === "lost" && incidents.emit({ type: "lost-samples", direction, name }),
    );
    return [helper, { name, sampleRateHz, failed: helper.failed, close: () => helper.close() }];
  }

  async function survey(): Promise<AudioSurvey> {
    const helper = new Helper(launch, { type: "survey" });
    const found = await helper.until((message) => message.type === "surveyed" && message.survey);
    await helper.close();
    return found;
  }

  return {
    incidents,
    survey,
    devices: async () => (await survey()).devices,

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
      let continues = false;
      helper.messages.subscribe((message) => {
        if (message.type === "progress") taken = message.taken;
      });
      const hasRoom = () => written - taken < WRITE_AHEAD_SECONDS * stream.sampleRateHz;
      return {
        ...stream,
        async write(samples) {
          // Cloning a view would copy the whole buffer under it.
          helper.send({ type: "play", samples: samples.slice(), continues });
          continues = true;
          written += samples.length;
          if (!hasRoom()) await helper.until(hasRoom);
        },
        async drain() {
          continues = false;
          await helper.until((message) => message.type === "progress" && message.played >= written);
        },
      };
    },
  };
}
