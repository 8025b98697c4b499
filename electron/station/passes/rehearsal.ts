import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../../core/input-error.ts";
import { Observer } from "../../../core/orbit/observer.ts";
import { newReport } from "../../../core/orbit/pass-report.ts";
import { REHEARSAL_RATE_HZ, REHEARSAL_SLOT_SECONDS, rehearsalSnrDb } from "../../../core/orbit/rehearsal-signal.ts";
import type { RotorConfig } from "../../../core/orbit/rotor/config.ts";
import type { RotorPlan } from "../../../core/orbit/rotor/plan.ts";
import { SimulatedRig } from "../../../drivers/rig/simulated-rig.ts";
import { SimulatedRotator } from "../../../drivers/rotator/simulated-rotator.ts";
import { FedSource } from "../../../drivers/source.ts";
import type { FeatureContext } from "../feature.ts";
import type { Hearing } from "../receiving/hearing.ts";
import type { Task } from "../tasks.ts";
import { leadMs } from "./dispatcher.ts";
import type { Equipment } from "./equipment.ts";
import { PassRun } from "./pass-run.ts";
import { pictureLabels } from "./picture-labels.ts";
import { RotorControl } from "./rotor-control.ts";
import type { Sky } from "./sky.ts";
import type { ReportView } from "./status.ts";

const LEAST_SPEED = 40;
const LONGEST_MS = 20_000;
const FRAME_MS = 100;
/** For a station that has no rotor yet. */
const STAND_IN_ROTOR = { kind: "simulated", maxAzimuthDeg: 450, maxElevationDeg: 180 } as const;
const MOST_PICTURES = 5;
const MOST_BACKLOG_SECONDS = 30;

/** The simulated downlink, as it is made and as it is heard. */
interface Signal {
  source: FedSource;
  hearing: Hearing;
}

function simulators(config: RotorConfig, nowMs: () => number): Equipment & { rotor: RotorControl } {
  const rig = new SimulatedRig();
  return {
    rotor: new RotorControl(new SimulatedRotator(config, nowMs), config, nowMs, () => {}),
    rigs: () => ({ downlink: rig, uplink: null }),
    operatorHasRig: () => false,
    isTransmitting: () => false,
    dongleChosen: () => false,
    operatorsDongle: () => undefined,
    openDongle: async () => ({
      retune() {},
      wasTaken: () => false,
      levelDb: () => Number.NaN,
      stop: async () => {},
    }),
  };
}

/** A whole pass at forty times its speed or more: the real plan, tuning and decoders, on a simulated rig, rotor and signal. */
export class Rehearsal {
  private timeMs: number;
  private readonly equipment: ReturnType<typeof simulators>;
  private readonly run: PassRun;
  private readonly signalDb: (number | null)[] = [];
  private slot: Float32Array = new Float32Array(0);

  constructor(
    private readonly context: FeatureContext<"passes">,
    private readonly order: ReturnType<Sky["require"]>,
  ) {
    const { satellite, channel, pass, elements, place } = order;
    const own = context.settings.get("passes").rotor;
    const rotor = own.kind === "none" ? { ...own, ...STAND_IN_ROTOR } : own;
    this.timeMs = pass.aosMs - Math.ceil(leadMs(rotor) / 1000) * 1000;
    this.equipment = simulators(rotor, () => this.timeMs);
    const report = newReport("rehearsal", { satellite: satellite.name, channel, pass, elements, attended: false });
    const setup = {
      report,
      observer: new Observer(place),
      equipment: this.equipment,
      channel: () => channel,
      save() {},
      onWarning() {},
    };
    this.run = new PassRun(setup, this.timeMs);
  }

  async perform(task: Task): Promise<ReportView> {
    const { core, services, pictures, publish } = this.context;
    const { elements, place, pass, channel, satellite } = this.order;
    const { run } = this;
    if (pass.cut) throw new InputError(`${satellite.name} stays up, so it has no pass to rehearse.`);
    const plan = await core.run(
      "passes",
      "plan",
      { elements, place, pass, rotor: this.equipment.rotor.config },
      { signal: task.signal },
    );
    const name = `Rehearsal of ${satellite.name}`;
    const source = new FedSource({ name, source: "simulated", form: "audio", sampleRateHz: REHEARSAL_RATE_HZ });
    const stream = channel.signal === "sstv" ? { source, hearing: services.receiving.takeInput(source) } : null;
    // A fast stream's pictures are dated by the real clock, so their place in the pass is taken from the decoder.
    const startSeconds: number[] = [];
    const ids: string[] = [];
    const subscriptions = [
      core.listening.found.subscribe(
        ({ found, origin }) => origin.streamId === stream?.hearing.stream.id && startSeconds.push(found.startSeconds),
      ),
      services.receiving.filing.filed.subscribe(
        ({ picture, heardAs }) => stream && heardAs?.streamId === stream.hearing.stream.id && ids.push(picture.id),
      ),
    ];
    try {
      run.fly(plan);
      await this.flyThrough(plan, stream, task);
      await run.end({ park: true });
      await stream?.hearing.close();
      await services.receiving.settled();
    } finally {
      for (const unsubscribe of subscriptions) unsubscribe();
      await stream?.hearing.close();
      publish("rehearsal", null);
    }
    if (!stream) run.note("info", "LRPT is not simulated, so only the rotor and the tuning were rehearsed.");
    for (const sample of run.report.samples)
      sample.signalDb = this.signalDb[Math.round((sample.timeMs - pass.aosMs) / 1000)] ?? null;
    const labelled = ids.map(async (id, index) => {
      const timeMs = pass.aosMs + 1000 * startSeconds[index];
      return { ...(await pictures.update(id, pictureLabels(run, { ...pictures.require(id), timeMs }))), timeMs };
    });
    return { ...run.report, outcome: "done", pictures: await Promise.all(labelled) };
  }

  private async flyThrough(plan: RotorPlan, stream: Signal | null, { signal, onProgress }: Task): Promise<void> {
    const { aosMs, losMs } = this.order.pass;
    const startMs = this.timeMs;
    const secondsPerFrame = Math.ceil((Math.max(LEAST_SPEED, (losMs - startMs) / LONGEST_MS) * FRAME_MS) / 1000);
    for (let step = 0; this.timeMs <= losMs; step++, this.timeMs += 1000) {
      await this.equipment.rotor.tick(this.timeMs);
      await this.run.tick(this.timeMs);
      if (stream && this.timeMs >= aosMs) await this.playSecond((this.timeMs - aosMs) / 1000, plan, stream, signal);
      if (step % secondsPerFrame !== 0) continue;
      this.context.publish("rehearsal", { ...this.run.status(false), rotor: this.equipment.rotor.status });
      onProgress((this.timeMs - startMs) / (losMs - startMs));
      do await sleep(FRAME_MS, undefined, { signal });
      while (stream && stream.hearing.stream.backlogSeconds() > MOST_BACKLOG_SECONDS);
    }
  }

  private async playSecond(second: number, plan: RotorPlan, stream: Signal, signal: AbortSignal): Promise<void> {
    if (second >= MOST_PICTURES * REHEARSAL_SLOT_SECONDS) return;
    const within = second % REHEARSAL_SLOT_SECONDS;
    if (within === 0) {
      const { observer, orbit, report } = this.run;
      const nearestKm = observer.look(orbit, report.pass.peakMs)?.rangeKm ?? 1;
      const hasRotor = this.context.settings.get("passes").rotor.kind !== "none";
      const snrDb = Array.from({ length: REHEARSAL_SLOT_SECONDS }, (_, ahead) => {
        const look = observer.look(orbit, this.timeMs + 1000 * ahead);
        const offBeam = hasRotor ? (plan.errorsDeg[second + ahead] ?? 0) / this.equipment.rotor.config.beamWidthDeg : 0;
        return look ? rehearsalSnrDb(look.rangeKm / nearestKm, look.elevationDeg, offBeam) : -60;
      });
      const made = await this.context.core.run(
        "passes",
        "rehearse",
        { name: report.satellite, snrDb, seed: second },
        { signal },
      );
      this.slot = made.samples;
      this.signalDb.push(...made.signalDb);
    }
    stream.source.push(this.slot.slice(within * REHEARSAL_RATE_HZ, (within + 1) * REHEARSAL_RATE_HZ));
  }
}
