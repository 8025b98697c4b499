import { z } from "zod";
import { LOCATOR_HELP, spellLocator } from "../../../core/orbit/locator.ts";
import type { Contract } from "../api/contract.ts";

const CALLSIGN = /^$|^(?=.*\d)(?=.*[A-Z])(?=.{3})[A-Z\d]+(\/[A-Z\d]+){0,3}$/;
const LOCATOR = /^$|^[A-R]{2}\d\d([a-x]{2}(\d\d)?)?$/;

const callsign = z
  .string()
  .overwrite((text) =>
    text
      .normalize("NFKC")
      .replace(/\s|\p{Cf}/gu, "")
      .toUpperCase()
      .replaceAll("Ø", "0"),
  )
  .max(20, "A callsign has at most 20 characters.")
  .regex(CALLSIGN, "A callsign has letters and a digit, and perhaps a stroke, such as N0CALL or N0CALL/P.");

const locator = z.string().overwrite(spellLocator).regex(LOCATOR, LOCATOR_HELP);

/** It goes into ADIF fields that hold one line. */
const oneLine = z.string().overwrite((text) => text.replace(/[\p{Cc}\s]+/gu, " ").trim());

/** Who runs the station. An empty string means not set. */
export const operatorContract = {
  calls: {},
  events: {},
  states: {},
  settings: z.object({
    callsign: callsign.default(""),
    locator: locator.default(""),
    name: oneLine.max(60).default(""),
    qth: oneLine.max(100).default(""),
  }),
} satisfies Contract;
