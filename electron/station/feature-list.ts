import { createAlerts } from "./alerts/feature.ts";
import { createArchive } from "./archive/feature.ts";
import { createComposing } from "./composing/feature.ts";
import type { FeatureName } from "./contract-list.ts";
import { createConverter } from "./converter/feature.ts";
import type { Feature, FeatureContext } from "./feature.ts";
import { createLogbook } from "./logbook/feature.ts";
import { createOperator } from "./operator/feature.ts";
import { createPasses } from "./passes/feature.ts";
import { createPrograms } from "./programs/feature.ts";
import { createRadio } from "./radio/feature.ts";
import { createReading } from "./reading/feature.ts";
import { createReceiving } from "./receiving/feature.ts";
import { createShell } from "./shell/feature.ts";
import { createWeather } from "./weather/feature.ts";

/** In starting order. They stop in reverse, so a pass can still hand back the rig and file its pictures. */
export const FEATURES: { [Name in FeatureName]: (context: FeatureContext<Name>) => Feature<Name> } = {
  shell: createShell,
  operator: createOperator,
  programs: createPrograms,
  alerts: createAlerts,
  archive: createArchive,
  logbook: createLogbook,
  composing: createComposing,
  receiving: createReceiving,
  weather: createWeather,
  converter: createConverter,
  radio: createRadio,
  passes: createPasses,
  reading: createReading,
};
