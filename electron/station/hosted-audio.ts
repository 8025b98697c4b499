import type { AudioDriver } from "../../drivers/audio/audio.ts";
import type { Host } from "./host.ts";

/** An input needs the system's consent, and keeps the computer awake: a receiver is left on all night. */
export function hostedAudio(audio: AudioDriver, host: Host): AudioDriver {
  return {
    incidents: audio.incidents,
    devices: () => audio.devices(),
    survey: () => audio.survey(),
    openOutput: (choice) => audio.openOutput(choice),
    async openInput(choice) {
      await host.claimMicrophone?.();
      const input = await audio.openInput(choice);
      const closed = Promise.withResolvers<void>();
      void Promise.race([input.failed, closed.promise]).then(host.keepAwake("Listening to the radio"));
      return { ...input, close: () => input.close().finally(closed.resolve) };
    },
  };
}
