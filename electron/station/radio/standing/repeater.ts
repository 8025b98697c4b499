import type { Picture } from "../../../../core/picture.ts";
import { type ChannelReport, REPORT_MS } from "../../../../core/radio/channel-monitor.ts";
import type { FoundPicture } from "../../../../core/signals/signal.ts";
import type { SstvEvent, SstvRaw } from "../../../../core/signals/sstv.ts";
import type { Part } from "../../../../core/sstv/transmit/transmission.ts";
import type { Duties } from "./duties.ts";

/** Callers send 1.5 s, of which the first and last report catch only a part. */
const TONE_REPORTS = Math.floor(1100 / REPORT_MS);
const ANSWER = { clearMs: 500, patienceMs: 5000 };
const REPLAY = { clearMs: 2000, patienceMs: 30_000 };
/** The caller has 10 s to begin, and the receiver needs the header before it knows. */
const PICTURE_BEGINS_MS = 10_000 + 2000;
/** Longer than any mode. */
const PICTURE_ENDS_MS = 8 * 60_000;

type State =
  | { name: "listening" | "sending" }
  | { name: "due"; label: string; parts: Part[]; clearMs: number; untilMs: number; next: () => State }
  | { name: "invited"; untilMs: number }
  | { name: "receiving"; id: string; untilMs: number };

const LISTENING: State = { name: "listening" };
const DOING = {
  listening: "Listening for 1750 Hz.",
  sending: "Sending.",
  invited: "Waiting for the caller's picture.",
  receiving: "Receiving the caller's picture.",
};

/** 1750 Hz opens it, it answers in Morse, and a picture that begins within 10 s is sent back 2 s after it ends. */
export class Repeater {
  private state = LISTENING;
  private toneReports = 0;

  constructor(private readonly duties: Duties) {}

  hear({ accessTone }: ChannelReport): void {
    const called = !accessTone && this.toneReports >= TONE_REPORTS;
    this.toneReports = accessTone ? this.toneReports + 1 : 0;
    if (!called || this.state.name !== "listening") return;
    const parts: Part[] = [{ kind: "morse", text: `${this.duties.callsign()} K` }];
    this.queue("Repeater answer", parts, ANSWER, () => ({ name: "invited", untilMs: this.in(PICTURE_BEGINS_MS) }));
  }

  /** `id` names the picture that the event belongs to. */
  receive(event: SstvEvent, id: string): void {
    const { state } = this;
    // A grey picture is a long tone near 1750 Hz.
    if (event.type === "rows") this.toneReports = 0;
    if (event.type === "started" && state.name === "invited")
      this.state = { name: "receiving", id, untilMs: this.in(PICTURE_ENDS_MS) };
    if (state.name !== "receiving" || state.id !== id) return;
    if (event.type === "discarded") this.state = LISTENING;
  }

  sendBack(found: FoundPicture, picture: Picture | undefined, id: string): void {
    if (this.state.name !== "receiving" || this.state.id !== id) return;
    this.state = LISTENING;
    if (!picture || !found.complete) return;
    const { modeId, raw } = found as FoundPicture<SstvRaw>;
    const { linesPerSecond } = raw.recording.track;
    this.queue("Repeater", [{ kind: "picture", modeId, picture, linesPerSecond }], REPLAY, () => LISTENING);
  }

  /** Sends whatever is due, and says what it is doing. */
  tick(): string {
    const { obstacle, send, clock } = this.duties;
    if ("untilMs" in this.state && clock.now() > this.state.untilMs) this.state = LISTENING;
    const { state } = this;
    if (state.name === "listening") return obstacle([], 0) ?? DOING.listening;
    if (state.name !== "due") return DOING[state.name];
    const reason = obstacle(state.parts, state.clearMs);
    if (reason) return reason;
    this.state = { name: "sending" };
    void send(state.label, state.parts).then((sent) => {
      this.state = sent ? state.next() : LISTENING;
    });
    return DOING.sending;
  }

  private queue(label: string, parts: Part[], { clearMs, patienceMs }: typeof ANSWER, next: () => State): void {
    this.state = { name: "due", label, parts, clearMs, untilMs: this.in(patienceMs), next };
  }

  private in(ms: number): number {
    return this.duties.clock.now() + ms;
  }
}
