import { every } from "../../../../core/clock.ts";
import { messageOf } from "../../../../core/fault.ts";
import { SIMULATED_CALL } from "../../../../core/logbook/practice.ts";
import { modeById } from "../../../../core/sstv/modes.ts";
import type { Path } from "../../../../core/sstv/simulate/path.ts";
import { FedSource, type Source } from "../../../../drivers/source.ts";
import { CoreLost } from "../../../core-process/link/core-process.ts";
import { fromPng } from "../../../store/picture-png.ts";
import type { StationParts } from "../../feature.ts";
import { type Scene, sceneSvg } from "./scenes.ts";

export const SIMULATED_BAND_NAME = "Simulated band";
const SAMPLE_RATE_HZ = 12_000;
const TICK_MS = 50;
const BLOCK_LENGTH = (SAMPLE_RATE_HZ * TICK_MS) / 1000;
/** After the computer has slept, the band carries on instead of catching up. */
const MAX_CATCH_UP_MS = 2000;

const QUIET_AFTER_RESTART_SECONDS = 6;

/** An evening's variety: strong and weak, mistuned and fading, and a weak CQ repeated so that there is one to stack. */
const OVERS: { scene: Scene; modeId: string; path: Path }[] = [
  { scene: "aurora", modeId: "robot-36", path: { snrDb: 27, offsetHz: 12, leadSeconds: 0.3 } },
  { scene: "sunset", modeId: "martin-2", path: { snrDb: 4, offsetHz: -70, clockPpm: 400 } },
  { scene: "sunset", modeId: "martin-2", path: { snrDb: 3, offsetHz: -70, clockPpm: 400, crashesPerSecond: 0.5 } },
  { scene: "orbit", modeId: "pd-120", path: { snrDb: 14, swingHz: 40 } },
  { scene: "sunset", modeId: "classic-128", path: { snrDb: 20 } },
  { scene: "orbit", modeId: "scottie-2", path: { snrDb: 16, fading: { delayMs: 0.5, spreadHz: 0.3 } } },
  { scene: "aurora", modeId: "pd-90", path: { snrDb: 10, carrier: { hz: 1820, relativeDb: -8 } } },
];

type Parts = Pick<StationParts, "core" | "clock">;

async function audioOfOver({ core }: Parts, count: number): Promise<Float32Array> {
  const { scene, modeId, path } = OVERS[count % OVERS.length];
  const { width, height } = modeById(modeId);
  const picture = await fromPng(Buffer.from(sceneSvg(scene, width, height)));
  return core.run("receiving", "simulate", {
    transmission: { parts: [{ kind: "picture", modeId, picture }], fskId: SIMULATED_CALL },
    path: { leadSeconds: 3, tailSeconds: 8, ...path },
    sampleRateHz: SAMPLE_RATE_HZ,
    seed: count + 1,
  });
}

/** Sends real audio through the real decoders, for a station with no radio. */
export function openSimulatedBand(parts: Parts): Source {
  const { clock } = parts;
  const facts = {
    name: SIMULATED_BAND_NAME,
    source: "simulated",
    form: "audio",
    sampleRateHz: SAMPLE_RATE_HZ,
  } as const;
  const source = new FedSource(facts, () => stopTicking());
  const queue: Float32Array[] = [];
  let preparing = false;
  let overCount = 0;
  let playedUntilMs = clock.now();

  async function prepare(): Promise<void> {
    preparing = true;
    try {
      queue.push(await audioOfOver(parts, overCount++));
    } catch (error) {
      if (error instanceof CoreLost) queue.push(new Float32Array(QUIET_AFTER_RESTART_SECONDS * SAMPLE_RATE_HZ));
      else return source.end(new Error(`The simulated band cannot be played: ${messageOf(error)}`, { cause: error }));
    }
    preparing = false;
  }

  const stopTicking = every(clock, TICK_MS, () => {
    const secondsLeft = queue.reduce((sum, audio) => sum + audio.length, 0) / SAMPLE_RATE_HZ;
    if (secondsLeft < 5 && !preparing) void prepare();
    playedUntilMs = Math.min(clock.now(), Math.max(playedUntilMs, clock.now() - MAX_CATCH_UP_MS));
    for (; playedUntilMs + TICK_MS <= clock.now(); playedUntilMs += TICK_MS) {
      const audio = queue.shift();
      if (!audio) continue;
      source.push(audio.subarray(0, BLOCK_LENGTH));
      if (audio.length > BLOCK_LENGTH) queue.unshift(audio.subarray(BLOCK_LENGTH));
    }
  });

  return source;
}
