import { z } from "zod";
import type { Contract } from "../api/contract.ts";

export const passesContract = {
  calls: {},
  events: {},
  states: {},
  settings: z.object({}),
} satisfies Contract;
