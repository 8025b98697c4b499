import { messageOf } from "../../core/fault.ts";
import { reportFault } from "../station/faults.ts";

/** `toastError` for an error that is shown in its own place: gives the words, and logs it if it is a fault. */
export function problemOf(error: unknown): string {
  reportFault(error);
  return messageOf(error);
}
