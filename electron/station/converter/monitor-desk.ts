import { every } from "../../../core/clock.ts";
import { linesOf, type MonitorMemory, withLines } from "../../../core/converter/monitor/screen.ts";
import { scenePicture } from "../../../core/converter/video/scene.ts";
import { expecting } from "../../../core/fault.ts";
import { InputError } from "../../../core/input-error.ts";
import { pictureSeconds } from "../../../core/sstv/mode.ts";
import { modeById } from "../../../core/sstv/modes.ts";
import type { MonitorStep } from "../../core-process/converting/live-monitor.ts";
import { CoreLost } from "../../core-process/link/core-process.ts";
import type { Client } from "../api/switchboard.ts";
import type { FeatureContext, Handlers } from "../feature.ts";
import type { LivePicture } from "../receiving/contract.ts";

const SAMPLE_MODE_ID = "classic-128";
const SAMPLE_TICK_MS = 200;

const nowSeconds = (): number => performance.now() / 1000;

/**
 * Feeds the monitor in the core process, from when a studio first shows it until that studio is lost. Its lines go
 * out only while it is on a screen.
 */
export function createMonitorDesk(context: FeatureContext<"converter">) {
  const { core, settings } = context;
  /** Each studio that has shown the monitor, and whether it does now. */
  const studios = new Map<Client, boolean>();
  /** A copy of the monitor's memory, for a studio that joins and for a core that restarts. */
  let memory: MonitorMemory | undefined;
  let restarted = false;
  let frozen = false;
  let live: LivePicture | null = null;
  let stopSample = () => {};
  let caughtUpKey: string | undefined;

  async function order(step: MonitorStep): Promise<void> {
    const held = restarted ? memory : undefined;
    restarted = false;
    const given = { ...step, settings: settings.get("converter").monitor, frozen, held, nowSeconds: nowSeconds() };
    // The receiver hears its picture again after a restart, so a lost order needs no repeating.
    const lines = await core.ask("converter", "monitor", given).catch(expecting(CoreLost));
    if (!lines) return;
    if ([...studios.values()].includes(true)) context.emit("monitorLines", lines);
    memory = withLines(memory, lines, lines.nowSeconds);
  }

  async function catchUp(): Promise<void> {
    const soFar = context.services.receiving.view.pixels;
    if (soFar && soFar.key === live?.key) await order({ incoming: { ...soFar, modeId: live.modeId } });
  }

  const report = (error: unknown) => context.journal.error("The monitor failed", error);

  function playSample(): void {
    if (live?.arriving) throw new InputError("A picture is arriving, and the monitor is showing that.");
    stopSample();
    const mode = modeById(SAMPLE_MODE_ID);
    const scene = scenePicture(mode, 0, { pan: false, ball: true });
    const startMs = context.clock.now();
    stopSample = every(context.clock, SAMPLE_TICK_MS, () => {
      const share = Math.min(1, (context.clock.now() - startMs) / 1000 / pictureSeconds(mode));
      const rgb = scene.rgb.slice(0, 3 * mode.width * Math.ceil(share * mode.height));
      if (share === 1 || live?.arriving) stopSample();
      if (!live?.arriving)
        order({ incoming: { key: `sample ${startMs}`, modeId: mode.id, picture: { ...scene, rgb } } }).catch(report);
    });
  }

  function start(): void {
    const { view } = context.services.receiving;
    view.rows.subscribe((rows) => {
      if (studios.size > 0 && rows.key === live?.key)
        order({ incoming: { ...rows, modeId: live.modeId } }).catch(report);
    });
    view.changed.subscribe((latest) => {
      live = latest;
      // A picture from a recording is not painted row by row: it comes whole.
      if (studios.size === 0 || live?.source !== "file" || live.arriving || live.key === caughtUpKey) return;
      caughtUpKey = live.key;
      catchUp().catch(report);
    });
  }

  settings.watch("converter", (now, before) => {
    if (memory && now.monitor.memory !== before.monitor.memory) order({}).catch(report);
  });
  core.onRestart(() => {
    restarted = true;
  });

  const calls = {
    async showMonitor(shown, client) {
      const wasOff = studios.size === 0;
      studios.set(client, shown);
      if (shown && memory) context.emit("monitorLines", linesOf(memory, nowSeconds()));
      if (wasOff) await catchUp();
    },
    playSample,
    freeze(on) {
      frozen = on;
      context.publish("frozen", on);
    },
    async retrigger() {
      context.emit("retriggered", undefined);
      if (memory) await order({ retrigger: true });
    },
  } satisfies Partial<Handlers<"converter">>;

  return { calls, start, stop: () => stopSample(), release: (client: Client) => studios.delete(client) };
}
