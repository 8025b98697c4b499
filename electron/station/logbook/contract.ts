import { z } from "zod";
import type { Contract } from "../api/contract.ts";

export const logbookContract = {
  calls: {},
  events: {},
  states: {},
  settings: z.object({}),
} satisfies Contract;
