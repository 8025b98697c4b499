import { z } from "zod";
import type { Contract } from "../api/contract.ts";

export const radioContract = {
  calls: {},
  events: {},
  states: {},
  settings: z.object({}),
  guardedSettings: true,
} satisfies Contract;
