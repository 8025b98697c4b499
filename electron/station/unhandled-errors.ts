import type { Station } from "./station.ts";

/** Logs and shows an error that nothing caught. After an exception the process cannot be trusted, so the host stops. */
export function reportUnhandledErrors({ journal, switchboard }: Station, stop: (error: Error) => void): void {
  process.on("unhandledRejection", (error) => switchboard.reportFault("An error went unhandled", error));
  process.on("uncaughtException", (error) => {
    journal.error("The station had to stop", error);
    stop(error);
  });
}
