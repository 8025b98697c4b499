import { z } from "zod";
import type { Contract } from "../api/contract.ts";

export const archiveContract = {
  calls: {},
  events: {},
  states: {},
  settings: z.object({}),
} satisfies Contract;
