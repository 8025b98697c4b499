import { messageOf } from "../../../core/fault.ts";
import type { AudioChoice } from "../../../drivers/audio/audio.ts";
import type { StationParts } from "../feature.ts";
import type { SourceOutlet } from "./source.ts";

/** Each try starts a process, so a card that stays away is looked for less and less often. */
const RETRY_MS = [500, 1000, 2000, 2000, 5000];

/** Listens to one card, and finds it again by name whenever it is lost. Returns a function that stops. */
export function listenToSoundCard(
  { audio, clock }: Pick<StationParts, "audio" | "clock">,
  choice: AudioChoice,
  outlet: SourceOutlet,
): () => Promise<void> {
  const name = choice.deviceName ?? "Default input";
  const status = { source: "sound-card", name, problem: null } as const;
  let stopped = false;
  let interrupt = () => {};
  let failures = 0;

  async function listen(): Promise<void> {
    const input = await audio.openInput(choice);
    if (stopped) return input.close();
    const stream = outlet.openStream({ source: "radio", name, sampleRateHz: input.sampleRateHz });
    input.start(stream.push);
    outlet.report({ ...status, name: choice.deviceName === null ? name : input.name, health: "listening" });
    failures = 0;
    const error = await new Promise<Error | undefined>((resolve) => {
      interrupt = () => resolve(undefined);
      void input.failed.then(resolve);
    });
    await Promise.all([input.close(), stream.close()]);
    if (error) throw error;
  }

  async function keepListening(): Promise<void> {
    outlet.report({ ...status, health: "opening" });
    while (!stopped) {
      try {
        await listen();
      } catch (error) {
        if (stopped) return;
        outlet.report({ ...status, health: "failed", problem: messageOf(error) });
        await new Promise<void>((resolve) => {
          const cancel = clock.after(RETRY_MS[Math.min(failures++, RETRY_MS.length - 1)], resolve);
          interrupt = () => resolve(cancel());
        });
      }
    }
  }

  const running = keepListening();
  return () => {
    stopped = true;
    interrupt();
    return running;
  };
}
