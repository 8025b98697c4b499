import { InputError } from "../../../core/input-error.ts";
import { Turns } from "../../../core/turns.ts";
import { WEATHER_SATELLITES } from "../../../core/weather/on-the-air.ts";
import { RtlTcp } from "../../../drivers/sdr/rtl-tcp.ts";
import { loadPicture } from "../../media/picture-file.ts";
import type { Feature, FeatureContext } from "../feature.ts";
import { Arrivals } from "./arrivals.ts";
import type { DongleOrder } from "./contract.ts";
import { DongleReception } from "./dongle.ts";
import { entryOf, recentEntries } from "./entries.ts";
import type { DongleSession } from "./service.ts";

const NO_SIGNAL_DB = -120;
/** Longer than any picture that is received, so that none is scaled. */
const LONGEST_SIDE = 16_384;

export function createWeather(context: FeatureContext<"weather">): Feature<"weather"> {
  const { core, settings, pictures, transfers, services, publish } = context;
  let reception: DongleReception | undefined;
  /** Set as soon as it is given, so that a pass cannot slip in while the dongle starts. */
  let operatorsOrder: DongleOrder | undefined;
  /** There is one dongle, so starts and stops take turns. */
  const dongleTurns = new Turns();
  const arrivals = new Arrivals(context);

  async function stopDongle(): Promise<void> {
    await reception?.stop();
    reception = undefined;
    publish("dongle", null);
  }

  async function receive(order: DongleOrder): Promise<DongleSession> {
    await stopDongle();
    const mine = new DongleReception(context, new RtlTcp(settings.get("weather")), order);
    reception = mine;
    await mine.start().catch(async (error) => {
      await stopDongle().catch((second) => context.journal.error("The dongle was not released", second));
      throw error;
    });
    return {
      retune: (frequencyHz) => mine.source.retune(frequencyHz),
      levelDb: () => mine.status.levelDb ?? NO_SIGNAL_DB,
      wasTaken: () => mine.stopped,
      async stop() {
        await dongleTurns.take(async () => reception === mine && stopDongle());
        await services.receiving.settled();
      },
    };
  }

  async function keep({ id, uploadId, name }: { id: string; uploadId: string; name: string }): Promise<string> {
    const { source, sourceName, timeMs, modeId, modeName, satellite, frequencyHz } = entryOf(context, id);
    try {
      const picture = await loadPicture(transfers.uploaded(uploadId).path, LONGEST_SIDE).catch((cause) => {
        throw cause instanceof InputError
          ? new InputError("That picture could not be read. Save it again.", { cause })
          : cause;
      });
      const inherited = { sourceName, timeMs, modeId, satellite, frequencyHz };
      const made = { modeName: `${modeName}: ${name}`, extra: { madeFrom: id } };
      const kept = await pictures.add(picture, {
        kind: "weather",
        source: source === "simulated" ? source : "station",
        ...inherited,
        ...made,
      });
      return kept.id;
    } finally {
      await transfers.discard(uploadId);
    }
  }

  return {
    calls: {
      async decodeRecording({ uploadId, choice, ...options }) {
        const chosen = { modeId: choice?.formatId, modeSettings: choice };
        const all = await services.receiving.decodeRecording(uploadId, { ...options, ...chosen });
        const pictureIds = all?.filter(({ kind }) => kind === "weather").map(({ id }) => id) ?? [];
        return all && { pictureIds, others: all.length - pictureIds.length };
      },
      start(choice) {
        if (services.receiving.status().source === "off") {
          throw new InputError("Nothing is being listened to. Choose an input in Settings, or start the dongle.");
        }
        core.listening.tell("weather", { type: "start", choice });
      },
      stop: () => core.listening.tell("weather", { type: "stop" }),
      livePixels: () =>
        arrivals.shown ? { key: arrivals.shown.live.key, raster: arrivals.shown.memory.raster() } : null,
      recent: () => recentEntries(context),
      entry: (id) => entryOf(context, id),
      async adjust({ id, adjustments }) {
        const { extra, weather } = entryOf(context, id);
        const satellite = WEATHER_SATELLITES.find(({ catalogNumber }) => catalogNumber === adjustments.catalogNumber);
        await pictures.update(id, {
          extra: { ...extra, weather: { ...weather, ...adjustments } },
          ...(adjustments.firstLineMs !== null && { timeMs: adjustments.firstLineMs }),
          ...(satellite && { satellite: satellite.name }),
        });
      },
      keep,
      elements: ({ catalogNumber, timeMs }) => services.passes.elementsFor(catalogNumber, timeMs),
      async listen(order) {
        operatorsOrder = order;
        await dongleTurns
          .take(() => receive(order))
          .catch((error) => {
            if (operatorsOrder === order) operatorsOrder = undefined;
            throw error;
          });
      },
      stopListening() {
        operatorsOrder = undefined;
        return dongleTurns.take(stopDongle);
      },
    },
    service: {
      dongleChosen: () => settings.get("weather").servesPasses,
      operatorsDongle: () => operatorsOrder,
      receive(order) {
        operatorsOrder = undefined;
        return dongleTurns.take(() => receive(order));
      },
    },
    start: () => arrivals.start(),
    stop: () => dongleTurns.take(stopDongle),
  };
}
