import { InputError } from "../../../core/input-error.ts";
import { delayMsOf } from "../../../core/orbit/ranging.ts";
import type { FeatureContext } from "../feature.ts";
import type { OnTheAir } from "../radio/service.ts";
import type { PassRun } from "./pass-run.ts";
import type { Ranging } from "./status.ts";

const LISTEN_SECONDS = 30;
const NO_ECHO =
  "Your picture was not heard coming back. The receiver must stay on, and on your own downlink, while you send.";

interface Capture {
  blocks: Float32Array[];
  seconds: number;
  sampleRateHz: number;
  /** When the first sample was heard. Blocks are only ever late, so the earliest estimate is the best. */
  startMs: number;
}

/** Times our own pictures as they come back through a transponder, or through a local loop for calibration. */
export class Ranger {
  private status: Ranging = { calibrating: false, problem: null, echo: null };
  private abandon = () => {};

  constructor(private readonly context: FeatureContext<"passes">) {}

  calibrateByLoop(calibrating: boolean): void {
    this.show({ calibrating, problem: null });
  }

  calibrateByPrediction(): void {
    const { echo } = this.status;
    if (!echo) throw new InputError("There is no echo yet. Track a transponder, and send a picture through it.");
    this.keepDelay(echo.delayMs - delayMsOf(echo.predictedKm));
  }

  listenFor({ audioStartedAtMs, pictures: [picture] }: OnTheAir, run: PassRun | null): void {
    const through = run?.hearing && run.channel.uplinkHz ? run : null;
    if (!picture || (!through && !this.status.calibrating)) return;
    const { clock, services, journal } = this.context;
    this.abandon();
    const capture: Capture = { blocks: [], seconds: 0, sampleRateHz: 0, startMs: Number.POSITIVE_INFINITY };
    const untap = services.receiving.tap(({ samples, sampleRateHz, simulated }) => {
      if (simulated) return;
      capture.blocks.push(samples.slice());
      capture.sampleRateHz = sampleRateHz;
      capture.seconds += samples.length / sampleRateHz;
      capture.startMs = Math.min(capture.startMs, clock.now() - 1000 * capture.seconds);
    });
    const cancel = clock.after(1000 * Math.min(picture.endSeconds, picture.startSeconds + LISTEN_SECONDS), () => {
      untap();
      const sentAtMs = audioStartedAtMs + 1000 * picture.startSeconds;
      this.measure(capture, picture.modeId, sentAtMs, through).catch((error) => journal.error("Ranging failed", error));
    });
    this.abandon = () => {
      untap();
      cancel();
    };
  }

  close(): void {
    this.abandon();
  }

  private async measure(
    { blocks, sampleRateHz, startMs }: Capture,
    modeId: string,
    sentAtMs: number,
    run: PassRun | null,
  ) {
    const { core, settings } = this.context;
    const sent = {
      modeId,
      startSeconds: (sentAtMs - startMs) / 1000,
      clockRatio: 1 + settings.get("radio").clockPpm / 1e6,
    };
    const found = blocks.length > 0 ? await core.run("passes", "findEcho", { blocks, sampleRateHz, sent }) : null;
    if (!found) return this.show({ problem: NO_ECHO });
    if (this.status.calibrating) return this.keepDelay(found.delayMs);
    const timeMs = startMs + 1000 * found.atSeconds;
    const predictedKm = run?.observer.look(run.orbit, timeMs)?.rangeKm;
    if (run && predictedKm)
      this.show({
        problem: null,
        echo: { satellite: run.report.satellite, timeMs, lines: found.lines, delayMs: found.delayMs, predictedKm },
      });
  }

  private keepDelay(delayMs: number): void {
    this.context.settings.update("passes", { stationDelayMs: Number(delayMs.toFixed(2)) });
    this.show({ calibrating: false, problem: null });
  }

  private show(changes: Partial<Ranging>): void {
    this.status = { ...this.status, ...changes };
    this.context.publish("ranging", this.status);
  }
}
