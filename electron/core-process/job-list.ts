/** Loaded on demand, so that a worker starts quickly. */
export const JOB_MODULES = {
  composing: () => import("./jobs/composing.ts"),
  converter: () => import("./jobs/converter.ts"),
  decoding: () => import("./jobs/decoding.ts"),
  finishing: () => import("./jobs/finishing.ts"),
  network: () => import("./jobs/network.ts"),
  passes: () => import("./jobs/passes.ts"),
  reading: () => import("./jobs/reading.ts"),
  receiving: () => import("./jobs/receiving.ts"),
  redrawing: () => import("./jobs/redrawing.ts"),
};

export type JobGroup = keyof typeof JOB_MODULES;
export type JobsOf<Group extends JobGroup> = Awaited<ReturnType<(typeof JOB_MODULES)[Group]>>;
export type Jobs = { [Group in JobGroup]: JobsOf<Group> };
