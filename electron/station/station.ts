import { join } from "node:path";
import { type Clock, systemClock } from "../../core/clock.ts";
import type { AudioDriver } from "../../drivers/audio/audio.ts";
import { soundCards } from "../../drivers/audio/sound-card.ts";
import type { Launch } from "../../drivers/process/child.ts";
import { CoreLink } from "../core-process/link/core-link.ts";
import { CoreProcess } from "../core-process/link/core-process.ts";
import { openDatabase } from "../store/database.ts";
import { lockFolder } from "../store/folder-lock.ts";
import { Journal } from "../store/journal.ts";
import { MIGRATIONS, STATION_DATABASE } from "../store/migration-list.ts";
import { Pictures } from "../store/pictures.ts";
import { finishRestore } from "../store/station-file.ts";
import { Transfers } from "../store/transfers.ts";
import { Switchboard } from "./api/switchboard.ts";
import type { FeatureName } from "./contract-list.ts";
import type { Feature, FeatureContext, StationParts } from "./feature.ts";
import { FEATURES } from "./feature-list.ts";
import type { Host } from "./host.ts";
import { hostedAudio } from "./hosted-audio.ts";
import type { Services } from "./services.ts";
import { Settings } from "./settings.ts";
import { Shutdown } from "./shutdown.ts";
import { Tasks } from "./tasks.ts";

export interface StationOptions {
  folder: string;
  host: Host;
  clock?: Clock;
  audio?: AudioDriver;
}

export interface Station extends StationParts {
  switchboard: Switchboard;
  close(): Promise<void>;
}

/** Each part is handed to `shutdown` as it opens, so a start that fails halfway closes what it had opened. */
function openParts(options: StationOptions, journal: Journal, shutdown: Shutdown): Station {
  const launch: Launch = (name) => options.host.launch(name, (what, cause) => journal.error(what, cause));
  const host = { ...options.host, launch };
  const { folder, clock = systemClock, audio = hostedAudio(soundCards(launch), host) } = options;
  const database = openDatabase(join(folder, STATION_DATABASE), MIGRATIONS);
  shutdown.add("the database", () => database.close());
  const pictures = new Pictures(folder, database);
  shutdown.add("the pictures", () => pictures.close());
  const transfers = new Transfers(folder);
  shutdown.add("the transfers", () => transfers.clear());
  const core = new CoreProcess(new CoreLink(launch, journal), journal, clock);
  shutdown.add("the core", () => core.link.stop());
  const switchboard = new Switchboard(journal);
  const tasks = new Tasks();
  return {
    ...{ folder, host, clock, audio, database, pictures, transfers, core, journal, switchboard, tasks },
    settings: new Settings(folder),
    services: {} as Services,
    notify(level, text, cause) {
      if (level === "error") journal.error(text, cause);
      switchboard.broadcast("event", "shell", "notice", { level, text });
    },
    close() {
      switchboard.close();
      tasks.cancelAll();
      return shutdown.run();
    },
  };
}

function createFeature<Name extends FeatureName>(name: Name, station: Station): Feature<Name> {
  const { switchboard } = station;
  const context: FeatureContext<Name> = {
    ...station,
    emit: (event, payload) => switchboard.broadcast("event", name, event, payload),
    publish: (state, value) => switchboard.broadcast("state", name, state, value),
  };
  const feature = FEATURES[name](context);
  if ("service" in feature) Object.assign(station.services, { [name]: feature.service });
  switchboard.route(name, feature.calls);
  switchboard.clientLost.subscribe((client) => feature.clientLost?.(client));
  return feature;
}

/** Opens the station in a folder. A host then connects studios to its switchboard. */
export async function openStation(options: StationOptions): Promise<Station> {
  const unlock = lockFolder(options.folder);
  const journal = new Journal(options.folder, options.clock ?? systemClock);
  const shutdown = new Shutdown(journal);
  shutdown.add("the folder's lock", unlock);
  try {
    finishRestore(options.folder, Date.now());
    const station = openParts(options, journal, shutdown);
    const features = (Object.keys(FEATURES) as FeatureName[]).map(
      (name) => [name, createFeature(name, station)] as const,
    );
    for (const [name, feature] of features) {
      shutdown.add(name, () => feature.stop?.());
      await feature.start?.();
    }
    shutdown.add("the transmitter", () => Promise.all(features.map(([, feature]) => feature.halt?.())));
    return station;
  } catch (error) {
    journal.error("The station did not start", error);
    await shutdown.run();
    throw error;
  }
}
