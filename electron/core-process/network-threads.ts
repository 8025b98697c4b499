import type { Network } from "../../core/dsp/network.ts";
import { inBands } from "../../core/dsp/network-bands.ts";
import type { JobPool } from "../../drivers/process/job-pool.ts";
import type * as network from "./jobs/network.ts";

export interface NetworkJobs {
  network: typeof network;
}

/** Shares the restoration's network between this thread and so many `others` of the pool, whenever it has room. */
export const spreadOver =
  (pool: Pick<JobPool<NetworkJobs>, "run" | "hasRoom">, others: number) =>
  (here: Network): Network =>
  (inputs) =>
    inBands(inputs, here, (band) => pool.run("network", "run", band), pool.hasRoom ? others : 0);
