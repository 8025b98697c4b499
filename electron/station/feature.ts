import type { z } from "zod";
import type { Clock } from "../../core/clock.ts";
import type { AudioDriver } from "../../drivers/audio/audio.ts";
import type { CoreProcess } from "../core-process/link/core-process.ts";
import type { Database } from "../store/database.ts";
import type { Journal } from "../store/journal.ts";
import type { Pictures } from "../store/pictures.ts";
import type { Transfers } from "../store/transfers.ts";
import type { Call } from "./api/contract.ts";
import type { Notice } from "./api/messages.ts";
import type { Client } from "./api/switchboard.ts";
import type { CallsOf, EventsOf, FeatureName, StatesOf } from "./contract-list.ts";
import type { Host } from "./host.ts";
import type { Services } from "./services.ts";
import type { Settings } from "./settings.ts";
import type { Tasks } from "./tasks.ts";

/** What every feature shares. */
export interface StationParts {
  /** The station's folder. */
  folder: string;
  host: Host;
  clock: Clock;
  audio: AudioDriver;
  database: Database;
  pictures: Pictures;
  settings: Settings;
  core: CoreProcess;
  tasks: Tasks;
  transfers: Transfers;
  journal: Journal;
  /** Filled in once every feature is created: use it from `start` onwards. */
  services: Services;
  /** Shows a toast in every studio, and keeps errors in the journal with their cause. */
  notify(level: Notice["level"], text: string, cause?: unknown): void;
}

export interface FeatureContext<Name extends FeatureName> extends StationParts {
  emit<Key extends keyof EventsOf<Name> & string>(event: Key, payload: EventsOf<Name>[Key]): void;
  publish<Key extends keyof StatesOf<Name> & string>(state: Key, value: StatesOf<Name>[Key]): void;
}

export type Handlers<Name extends FeatureName> = {
  [Key in keyof CallsOf<Name>]: CallsOf<Name>[Key] extends Call<infer Input, infer Output>
    ? (input: z.output<Input>, client: Client) => Output | Promise<Output>
    : never;
};

export type Feature<Name extends FeatureName> = {
  calls: Handlers<Name>;
  /** The studio opens after this, so it must not wait for a device. */
  start?(): void | Promise<void>;
  /** The first step of closing, for what cannot wait its turn: releasing the transmitter. */
  halt?(): void | Promise<void>;
  stop?(): void | Promise<void>;
  /** A studio has closed, crashed, reloaded or fallen off the network. */
  clientLost?(client: Client): void;
} & (Name extends keyof Services ? { service: Services[Name] } : unknown);
