import { type Clock, every } from "../../../core/clock.ts";
import { Emitter } from "../../../core/emitter.ts";
import { InputError } from "../../../core/input-error.ts";
import { DutyCycle } from "../../../core/radio/duty-cycle.ts";
import type { Objection } from "../../../core/radio/objections.ts";
import { type PlannedOver, planOvers } from "../../../core/radio/overs.ts";
import { type Part, type Transmission, timelineOf } from "../../../core/sstv/transmit/transmission.ts";
import type { AudioDriver } from "../../../drivers/audio/audio.ts";
import type { Arbiter } from "./arbiter.ts";
import { emissionShown } from "./circumstances.ts";
import { type ClearanceRules, clearToSend } from "./clearance.ts";
import { soundOf } from "./playback.ts";
import type { RadioDesk } from "./radio-desk.ts";
import { applyRemedy } from "./retune.ts";
import { Session } from "./session.ts";
import type { RadioSettings } from "./settings.ts";
import { type Ending, NOT_TRANSMITTING, type TransmissionStatus } from "./status.ts";
import { type Abort, Stopped } from "./transmitter/abort.ts";
import type { Over } from "./transmitter/over.ts";

export interface Order {
  label: string;
  parts: Part[];
  /** The studio that gave the order, or null for a standing order. */
  clientId: number | null;
  /** What speaks against this order, whatever the radio's state. */
  objections?: Objection[];
  /** Called when the audio of a key-down begins, and with the seconds that went out when it ends. */
  onOver?(over: PlannedOver): ((airedSeconds: number) => void) | undefined;
}

export interface SenderParts {
  desk: RadioDesk;
  arbiter: Arbiter;
  audio: AudioDriver;
  clock: Clock;
  settings(): RadioSettings;
  circumstances: ClearanceRules["circumstances"];
  callsign(): string;
  keepAwake(reason: string): () => void;
}

const PROGRESS_MS = 200;
const TEST_MS = 1000;

/** Turns an order into key-downs, one order at a time, and tells how far it has got. */
export class Sender {
  readonly changed = new Emitter();
  readonly duty = new DutyCycle();
  private session?: Session;

  constructor(private readonly parts: SenderParts) {
    parts.desk.phaseChanged.subscribe(() => this.changed.emit());
  }

  get status(): TransmissionStatus {
    const { phase, trouble } = this.parts.desk.transceiver.transmitter;
    if (!this.session) return { ...NOT_TRANSMITTING, phase, trouble };
    const { label, timeline, question, pausing, elapsedSeconds } = this.session;
    const between = pausing ? "pausing" : "preparing";
    const shown = phase === "idle" ? between : phase;
    const objection = question?.objection ?? null;
    return { ...timeline, phase: shown, trouble, label, elapsedSeconds, question: objection?.text ?? null, objection };
  }

  /** Null for a standing order, and undefined when nothing is being sent. */
  get clientId(): number | null | undefined {
    return this.session?.clientId;
  }

  async send(order: Order): Promise<Ending> {
    const transmission = this.transmissionOf(order);
    const overs = planOvers(transmission);
    const session = new Session(order.label, order.clientId, timelineOf(transmission), this.parts.clock);
    return this.carryOut(session, async () => {
      for (const over of overs) {
        if (over.pauseSeconds > 0) await session.pause(over.pauseSeconds, over.startSeconds);
        await this.sendOver(session, over, order);
      }
    });
  }

  /** Keys for a second, in silence. */
  testKeying(clientId: number): Promise<Ending> {
    const session = new Session("PTT test", clientId, { seconds: 0, pictures: [] }, this.parts.clock);
    return this.carryOut(session, () => this.keyDown(session, { sound: null, tailMs: TEST_MS }));
  }

  stop(error?: Error): void {
    this.session?.abort.raise(error);
    this.parts.desk.transceiver.transmitter.stop(error);
  }

  sendAnyway(warning: string): void {
    this.questionOf(warning)?.answer("overruled");
  }

  /** If the radio refuses, this throws and the question stands. */
  async remedyAndSend(warning: string): Promise<void> {
    const question = this.questionOf(warning);
    const { rig } = this.parts.desk;
    if (!question?.objection.remedy || !rig) return;
    await applyRemedy(rig, question.objection.remedy);
    question.answer("remedied");
  }

  /** Pictures get the station's IDs and lead-in; a bare tone or Morse goes as it is. */
  transmissionOf({ parts, clientId }: Pick<Order, "parts" | "clientId">): Transmission {
    if (!parts.some((part) => part.kind === "picture")) return { parts };
    const { voxLeadIn, fskId, morseId, morseWordsPerMinute: wordsPerMinute } = this.parts.settings();
    const text = this.parts.callsign();
    // With nobody at the microphone, the ID is all that says whose picture it is.
    const withFsk = fskId || (clientId === null && !morseId);
    return {
      parts,
      voxLeadIn,
      fskId: withFsk ? text : undefined,
      morseId: morseId ? { text, wordsPerMinute } : undefined,
    };
  }

  private async carryOut(session: Session, work: () => Promise<void>): Promise<Ending> {
    const { clock, callsign, keepAwake } = this.parts;
    if (!callsign()) throw new InputError("Nothing is sent without a callsign. Set yours in Settings.");
    if (this.session) throw new InputError("The transmitter is busy. Wait for it, or press Stop.");
    this.session = session;
    const cleanUps = [keepAwake("Transmitting"), every(clock, PROGRESS_MS, () => this.changed.emit())];
    try {
      await work();
      return "sent";
    } catch (error) {
      if (error instanceof Stopped) return "stopped";
      throw error;
    } finally {
      for (const cleanUp of cleanUps) cleanUp();
      this.session = undefined;
      this.changed.emit();
    }
  }

  private async sendOver(session: Session, over: PlannedOver, { onOver, objections }: Order): Promise<void> {
    const { audio, clock, settings } = this.parts;
    const { output: choice, clockPpm, tailMs } = settings();
    const level = () => 10 ** (settings().levelDb / 20);
    const sound = soundOf(over.transmission, { audio, clock, choice, clockPpm, level });
    const fromSeconds = over.startSeconds;
    let onEnd: ((airedSeconds: number) => void) | undefined;
    const onAudio = () => {
      session.run(fromSeconds, fromSeconds + sound.seconds);
      onEnd = onOver?.(over);
    };
    try {
      await this.keyDown(session, { sound, tailMs }, onAudio, objections);
      session.hold(fromSeconds + sound.seconds);
    } finally {
      onEnd?.(session.elapsedSeconds - fromSeconds);
    }
  }

  private async keyDown(
    session: Session,
    over: Pick<Over, "sound" | "tailMs">,
    onAudio?: () => void,
    toOrder: Objection[] = [],
  ): Promise<void> {
    const { desk, arbiter, clock, settings, circumstances } = this.parts;
    await session.abort.race(() => desk.follow());
    const { transceiver } = desk;
    const { transmitter } = transceiver;
    const expectsTypedDial = session.clientId === null || arbiter.studios.has(session.clientId);
    const prepare = (abort: Abort) =>
      clearToSend(transceiver, {
        transverters: settings().transverters,
        circumstances,
        typed: !transceiver.rig && expectsTypedDial ? emissionShown(desk.status) : null,
        judge: (objections) => arbiter.judge([...toOrder, ...objections], session, abort),
      });
    let keyedAtMs: number | undefined;
    const outcome = session.abort.raised ? null : transmitter.transmit({ ...over, prepare, leadMs: settings().leadMs });
    const unsubscribe = transmitter.changed.subscribe(() => {
      if (transmitter.phase === "keying") keyedAtMs = clock.now();
      if (transmitter.phase === "sending") onAudio?.();
      if (transmitter.phase === "releasing") session.hold();
    });
    const result = await outcome;
    unsubscribe();
    if (keyedAtMs !== undefined) this.duty.record(keyedAtMs, clock.now());
    if (result?.end === "sent") return;
    session.abort.raise(result?.end === "failed" ? result.error : undefined);
    throw session.abort.error ?? new Stopped();
  }

  private questionOf(warning: string) {
    const question = this.session?.question;
    return question?.objection.text === warning ? question : undefined;
  }
}
