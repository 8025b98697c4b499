import { Receiver } from "../../../core/sstv/receive/receiver.ts";
import type { ReceiverEvent } from "../../../core/sstv/receive/reception.ts";
import type { Listener, ListenerSetup } from "../listener.ts";
import { type PackedReception, pack } from "../packed-reception.ts";

export type SstvEvent =
  Exclude<ReceiverEvent, { type: "finished" }> | { type: "finished"; id: number; reception: PackedReception };

export type SstvCommand =
  { type: "force"; modeId: string | undefined } | { type: "start"; modeId: string } | { type: "stop" };

/** How far back the receiver may reach for the first line of a weak picture that it has not yet noticed. */
const UNNOTICED_SECONDS = 80;
/** Covers the longest header, AVT's. */
const HEADER_SECONDS = 12;

export function createSstvListener({ sampleRateHz, fileName, emit }: ListenerSetup<SstvEvent>): Listener<SstvCommand> {
  let heardSeconds = 0;
  let pictureStartSeconds = Number.POSITIVE_INFINITY;
  let finishedUntilSeconds = 0;

  const receiver = new Receiver({ sampleRateHz, paint: fileName === undefined }, (event) => {
    if (event.type === "started") pictureStartSeconds = event.startSeconds;
    if (event.type === "finished" || event.type === "discarded") pictureStartSeconds = Number.POSITIVE_INFINITY;
    if (event.type !== "finished") return emit(event);
    const { recordingStartSeconds, recording } = event.reception;
    finishedUntilSeconds = recordingStartSeconds + (recording.track.lineStartSeconds.at(-1) ?? 0);
    emit({ ...event, reception: pack(event.reception) });
  });

  return {
    push(samples) {
      heardSeconds += samples.length / sampleRateHz;
      receiver.push(samples);
    },
    flush: () => receiver.flush(),
    obey(command) {
      if (command.type === "force") receiver.forceMode(command.modeId);
      if (command.type === "start") receiver.startNow(command.modeId);
      if (command.type === "stop") receiver.stopNow();
    },
    resumeSeconds: () =>
      Math.max(finishedUntilSeconds, Math.min(heardSeconds - UNNOTICED_SECONDS, pictureStartSeconds - HEADER_SECONDS)),
  };
}
