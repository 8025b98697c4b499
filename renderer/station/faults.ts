/** The page's own errors go to the station's log, where `doctor` finds them. */
import { detailsOf, messageOf } from "../../core/fault.ts";
import { InputError } from "../../core/input-error.ts";
import { api } from "./api.ts";
import { isFromStation, useConnection } from "./connection.ts";

const MOST_WAITING = 20;
const MOST_CHARACTERS = 4000;

const waiting = new Set<string>();

function sendWaiting(): void {
  if (useConnection.getState().link !== "open") return;
  for (const details of waiting) {
    waiting.delete(details);
    // To report this failure in its turn would never end.
    api.shell.reportFault(details).catch((error) => console.error(details, error));
  }
}

useConnection.subscribe(({ link }, before) => link !== before.link && sendWaiting());

/** Logs without showing. Bad input is no fault, and the station has already logged its own. */
export function reportFault(error: unknown): void {
  if (error instanceof InputError || isFromStation(error)) return;
  if (waiting.size < MOST_WAITING) waiting.add(detailsOf(error).slice(0, MOST_CHARACTERS));
  sendWaiting();
}

/** For an error that is shown in its own place: gives the words, and logs it if it is a fault. */
export function problemOf(error: unknown): string {
  reportFault(error);
  return messageOf(error);
}
