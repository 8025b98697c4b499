import { isDeepStrictEqual } from "node:util";
import { every } from "../../../core/clock.ts";
import { InputError } from "../../../core/input-error.ts";
import { isLinear } from "../../../core/orbit/doppler.ts";
import type { Feature, FeatureContext } from "../feature.ts";
import { AlarmClock } from "./alarm-clock.ts";
import { Devices } from "./devices.ts";
import { Dispatcher } from "./dispatcher.ts";
import { ElementSupply } from "./element-supply.ts";
import { addNewSatellites, listEdits } from "./list-edits.ts";
import { PassFiling } from "./pass-filing.ts";
import { Ranger } from "./ranger.ts";
import { RehearsalStage } from "./rehearsal-stage.ts";
import { RollCall } from "./roll-call.ts";
import { Sky } from "./sky.ts";

/** At 70 cm the shift can move 150 Hz in a second, and a sideband picture shows every step. */
const TUNING_TICK_MS = 250;
const SLOW_TICK_MS = 1000;
const SEARCH_RESULTS = 12;

export function createPasses(context: FeatureContext<"passes">): Feature<"passes"> {
  const { clock, settings, services } = context;
  const sky = new Sky(context);
  const supply = new ElementSupply(context, sky);
  const devices = new Devices(context);
  const filing = new PassFiling(context);
  const stage = new RehearsalStage(context);
  const dispatcher = new Dispatcher(context, { sky, devices, filing, makeWay: () => stage.stop() });
  const rollCall = new RollCall(context, { sky, devices, dispatcher });
  const alarmClock = new AlarmClock(context, sky);
  const ranger = new Ranger(context);
  const edits = listEdits(context, sky);
  const subscriptions: (() => void)[] = [];

  async function stopTracking(): Promise<void> {
    const report = dispatcher.run?.report;
    // Otherwise an armed pass would start again at the next tick.
    if (report) await edits.choosePass({ ...report.pass, armed: false, channelId: report.channel.id, priority: 1 });
    await dispatcher.stop();
  }

  async function keepOffset(): Promise<void> {
    const { run } = dispatcher;
    const satellite = run && sky.listing(run.report.pass.catalogNumber)?.satellite;
    if (!run || !satellite || isLinear(run.channel))
      throw new InputError("Track a satellite's single channel, and tune it in, first.");
    const kept = { ...run.channel, downlinkOffsetHz: run.channel.downlinkOffsetHz + run.tuning.spotHz };
    run.tuning.spotHz = 0;
    await edits.saveSatellite({
      ...satellite,
      channels: satellite.channels.map((each) => (each.id === kept.id ? kept : each)),
    });
  }

  return {
    calls: {
      ...edits,
      importElements: (source) => supply.import(source),
      updateElements: () => supply.update(),
      searchElements: (text) => sky.search(text).slice(0, SEARCH_RESULTS),
      planPass(which) {
        const { elements, place, pass } = sky.require(which);
        return context.core.run("passes", "plan", { elements, place, pass, rotor: settings.get("passes").rotor });
      },
      track: (which) => dispatcher.track(which, true),
      stopTracking,
      keepOffset,
      rehearse(which) {
        if (dispatcher.run)
          throw new InputError("A rehearsal would take the decoders from the pass being tracked. Wait for its end.");
        if (services.receiving.isBusy())
          throw new InputError("A rehearsal would cut off the picture that is arriving. Wait for its end.");
        const order = sky.require(which);
        return stage.perform(order, rollCall.faultsFor(order.channel));
      },
      stopRehearsal: () => stage.stop(),
      rehearsals: () => stage.reports(),

      pointRotor: (pose) => devices.withRotor((rotor) => rotor.goTo(pose)),
      jogRotor: (by) => devices.withRotor((rotor) => rotor.jog(by)),
      parkRotor: () => devices.withRotor((rotor) => rotor.park()),
      stopRotor: () => devices.withRotor((rotor) => rotor.stop()),
      resumeRotor: () => devices.withRotor(() => dispatcher.pointRotor()),

      reports: () => filing.summaries(),
      report: (id) => filing.view(id),
      deleteReport: (id) => filing.setDeleted(id, true),
      restoreReport: (id) => filing.setDeleted(id, false),
      exportRecording: (id) => filing.exportRecording(id),
      calibrateByLoop: (calibrating) => ranger.calibrateByLoop(calibrating),
      calibrateByPrediction: () => ranger.calibrateByPrediction(),
    },
    service: {
      elementsFor: (catalogNumber, timeMs) => sky.elementSets.nearest(catalogNumber, timeMs),
      current: () => dispatcher.current,
      worked: () => dispatcher.run && { name: dispatcher.run.report.satellite, channel: dispatcher.run.channel },
      place: () => sky.place,
    },
    async start() {
      const fault = (error: unknown) => context.journal.error("Working a pass failed", error);
      addNewSatellites(context);
      await devices.followSettings();
      void sky.refresh({ force: true });
      dispatcher.recover().catch(fault);
      context.pictures.annotateWith((picture) => dispatcher.labelsFor(picture));
      subscriptions.push(
        services.radio.onTransmit((over) => ranger.listenFor(over, dispatcher.run)),
        settings.watch("operator", () => void sky.refresh()),
        settings.watch("weather", () => rollCall.forget("dongle")),
        settings.watch("passes", (now, before) => {
          void sky.refresh();
          if (!isDeepStrictEqual(now.receiver, before.receiver)) rollCall.forget("radio");
          const replan = !isDeepStrictEqual(now.rotor, before.rotor) && devices.rotor?.hasPlan;
          devices
            .followSettings()
            .then(() => (replan ? dispatcher.pointRotor() : undefined))
            .catch(fault);
        }),
        every(clock, TUNING_TICK_MS, () => void dispatcher.tick(clock.now()).catch(fault)),
        every(clock, SLOW_TICK_MS, () => {
          for (const part of [sky, supply, devices, rollCall, alarmClock]) void part.tick(clock.now());
        }),
      );
    },
    async stop() {
      for (const end of subscriptions) end();
      ranger.close();
      await Promise.all([stage.stop(), dispatcher.close(), supply.settled(), rollCall.settled()]);
      await Promise.all([filing.close(), devices.close(), sky.close()]);
    },
  };
}
