import { isFreeRunning, pictureSeconds } from "../sstv/mode.ts";
import { MODES, modeById } from "../sstv/modes.ts";
import { Receiver } from "../sstv/receive/receiver.ts";
import type { ReceiverEvent, Reception, RowRange, SignalReport } from "../sstv/receive/reception.ts";
import { renderQuick } from "../sstv/receive/render-quick.ts";
import { restorationName } from "../sstv/receive/restore/identifier.ts";
import type { Listener, ListenerSetup } from "./listener.ts";
import type { Finished, FoundPicture, Signal } from "./signal.ts";

export type SstvRaw = Pick<Reception, "recording" | "recordingStartSeconds" | "startedBy" | "receivedRows">;
type Fields = Pick<Reception, "startedBy" | "receivedRows"> &
  SignalReport & { lostRows: RowRange[]; callsignChecked: boolean | null; restoration: string | null };

export type SstvEvent = (Exclude<ReceiverEvent, { type: "finished" }> & { notice?: string }) | Finished<SstvRaw>;
type Command = { type: "force"; modeId: string | undefined } | { type: "start"; modeId: string } | { type: "stop" };

/** How far back the receiver may reach for the first line of a weak picture that it has not yet noticed. */
const UNNOTICED_SECONDS = 80;
/** Covers the longest header, AVT's. */
const HEADER_SECONDS = 12;

/** Names each field, because reading `quick` would draw the picture. */
function foundIn(reception: Reception): FoundPicture<SstvRaw> {
  const { modeId, startSeconds, complete, snrDb, offsetHz, clockPpm, callsign } = reception;
  const { recording, recordingStartSeconds, startedBy, receivedRows } = reception;
  // Bare lines at a wrong rate may fit another mode by chance.
  const provesRate = startedBy === "header" && !isFreeRunning(modeById(modeId));
  const raw = { recording, recordingStartSeconds, startedBy, receivedRows };
  return { modeId, startSeconds, complete, snrDb, offsetHz, clockPpm, callsign, provesRate, raw };
}

const unknownHeader = ({ code, atSeconds }: { code: number; atSeconds: number }): string =>
  `the header at ${atSeconds.toFixed(1)} s has VIS code 0x${code.toString(16).toUpperCase()}, which is no mode that Afterglow knows.`;

function listen({ facts, choice, emit }: ListenerSetup<SstvEvent>): Listener<Float32Array, Command> {
  const { sampleRateHz, source } = facts;
  let heardSeconds = 0;
  let pictureStartSeconds = Number.POSITIVE_INFINITY;
  let finishedUntilSeconds = 0;

  const receiver = new Receiver({ sampleRateHz, modeId: choice?.modeId, paint: source !== "file" }, (event) => {
    if (event.type === "unknown-header") return emit({ ...event, notice: unknownHeader(event) });
    if (event.type === "started") pictureStartSeconds = event.startSeconds;
    if (event.type === "finished" || event.type === "discarded") pictureStartSeconds = Number.POSITIVE_INFINITY;
    if (event.type !== "finished") return emit(event);
    const { recordingStartSeconds, recording } = event.reception;
    finishedUntilSeconds = recordingStartSeconds + (recording.track.lineStartSeconds.at(-1) ?? 0);
    emit({ type: "finished", id: event.id, found: foundIn(event.reception) });
  });

  return {
    push(samples) {
      heardSeconds += samples.length / sampleRateHz;
      receiver.push(samples);
    },
    flush: () => receiver.flush(),
    isReceiving: () => receiver.isReceiving,
    obey(command) {
      if (command.type === "force") receiver.forceMode(command.modeId);
      if (command.type === "start") receiver.startNow(command.modeId);
      if (command.type === "stop") receiver.stopNow();
    },
    resumeSeconds: () =>
      Math.max(finishedUntilSeconds, Math.min(heardSeconds - UNNOTICED_SECONDS, pictureStartSeconds - HEADER_SECONDS)),
  };
}

export const SSTV: Signal<SstvRaw, Fields, SstvEvent, Command> = {
  modes: MODES.map((mode) => {
    const { id, name, width, height } = mode;
    return { id, name, width, height, seconds: Number(pictureSeconds(mode).toFixed(3)) };
  }),
  ears: { audio: listen },
  async finish(
    { callsign, raw: { recording, startedBy, receivedRows } },
    { quick, neural = true, spread, freeMemory },
  ) {
    if (!quick) freeMemory?.();
    const { picture, report, lostRows } = quick
      ? renderQuick(recording)
      : await (await import("../sstv/receive/restore/restore.ts")).restore(recording, {
          neural,
          spread,
          betweenSteps: freeMemory,
        });
    const callsignChecked = callsign === null ? null : recording.track.uncheckedId === undefined;
    const restoration = quick ? null : restorationName(neural);
    const fields = { restoration, startedBy, receivedRows, ...report, lostRows, callsignChecked };
    return { picture, restored: !quick, fields };
  },
  audioOf: ({ raw }) => raw.recording,
  async stored({ modeId }, { fields: { rsv, summary, impairments, lostRows } }) {
    const { name: modeName, aspect } = modeById(modeId);
    const report = { rsv, summary, impairments };
    return { details: { kind: "sstv", modeName, aspect, rendering: "quick", report, lostRows } };
  },
};

export const isSstv = (found: FoundPicture): found is FoundPicture<SstvRaw> =>
  MODES.some(({ id }) => id === found.modeId);
