import { serveJobs } from "../../drivers/process/serve-jobs.ts";
import { JOB_MODULES, type JobGroup } from "./job-list.ts";

serveJobs(async ({ group, name, input }, context) =>
  Reflect.get(await JOB_MODULES[group as JobGroup](), name)(input, context),
);
