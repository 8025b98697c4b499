import { InputError } from "../../../core/input-error.ts";
import { patchedFields } from "../../../core/patch.ts";
import type { Contract } from "../api/contract.ts";
import { NO_REMOTE_TRANSMIT } from "../api/switchboard.ts";
import { CONTRACTS, type FeatureName } from "../contract-list.ts";
import type { Feature, FeatureContext } from "../feature.ts";
import { diagnose } from "./diagnose.ts";
import { saveFiles } from "./saving.ts";

const isSection = (name: string): name is FeatureName => Object.hasOwn(CONTRACTS, name);

export function createShell(context: FeatureContext<"shell">): Feature<"shell"> {
  const { settings, tasks, pictures, audio, emit, publish } = context;

  publish("settings", settings.all);
  publish("settingsProblems", settings.problems);
  for (const problem of settings.problems) context.journal.error(problem);
  settings.changed.subscribe(() => publish("settings", settings.all));
  tasks.changed.subscribe((running) => publish("tasks", running));
  pictures.saved.subscribe((picture) => emit("pictureSaved", picture));
  pictures.removed.subscribe((id) => emit("pictureRemoved", id));

  return {
    calls: {
      changeSettings({ section, changes, patch }, client) {
        if (!isSection(section)) throw new InputError("There are no such settings. Reload the studio.");
        const { guardedSettings }: Contract = CONTRACTS[section];
        if (guardedSettings && !client.mayTransmit) throw new InputError(NO_REMOTE_TRANSMIT);
        settings.update(section, patch ? patchedFields(settings.get(section), changes) : changes);
      },
      cancelTask: (id) => tasks.cancel(id),
      reportFault: (details) => context.journal.error("The studio met a fault", details),
      saveFiles: (order) => saveFiles(context, order),
      time: () => context.clock.now(),
      audioDevices: () => audio.devices(),
      diagnose: () => diagnose({ ...context, input: context.services.receiving.status() }),
      picture: (id) => pictures.get(id),
      recentPictures: (count) => pictures.recent(count),
    },
  };
}
