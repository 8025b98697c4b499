import type { z } from "zod";
import { alertsContract } from "./alerts/contract.ts";
import type { Call, TypeOf } from "./api/contract.ts";
import { archiveContract } from "./archive/contract.ts";
import { composingContract } from "./composing/contract.ts";
import { converterContract } from "./converter/contract.ts";
import { logbookContract } from "./logbook/contract.ts";
import { operatorContract } from "./operator/contract.ts";
import { passesContract } from "./passes/contract.ts";
import { programsContract } from "./programs/contract.ts";
import { radioContract } from "./radio/contract.ts";
import { readingContract } from "./reading/contract.ts";
import { receivingContract } from "./receiving/contract.ts";
import { shellContract } from "./shell/contract.ts";
import { weatherContract } from "./weather/contract.ts";

export const CONTRACTS = {
  shell: shellContract,
  operator: operatorContract,
  programs: programsContract,
  archive: archiveContract,
  logbook: logbookContract,
  composing: composingContract,
  receiving: receivingContract,
  weather: weatherContract,
  converter: converterContract,
  radio: radioContract,
  passes: passesContract,
  alerts: alertsContract,
  reading: readingContract,
};

type Contracts = typeof CONTRACTS;
export type FeatureName = keyof Contracts;

export type CallsOf<Name extends FeatureName> = Contracts[Name]["calls"];
export type EventsOf<Name extends FeatureName> = {
  [Key in keyof Contracts[Name]["events"]]: TypeOf<Contracts[Name]["events"][Key]>;
};
export type StatesOf<Name extends FeatureName> = {
  [Key in keyof Contracts[Name]["states"]]: Contracts[Name]["states"][Key] extends { initial: infer Value }
    ? Value
    : never;
};
export type SettingsOf<Name extends FeatureName> = z.output<Contracts[Name]["settings"]>;
export type AllSettings = { [Name in FeatureName]: SettingsOf<Name> };

/** The station as the studio calls it: `api.logbook.add(contact)`. */
export type Api = {
  [Name in FeatureName]: {
    [Key in keyof CallsOf<Name>]: CallsOf<Name>[Key] extends Call<infer Input, infer Output>
      ? (input: z.input<Input>) => Promise<Output>
      : never;
  };
};
