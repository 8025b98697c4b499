import { type BrowserWindow, dialog } from "electron";
import type { Station } from "../station/station.ts";

/** A page that keeps crashing is reloaded ever more slowly, up to the longest wait. */
const RELOAD_MS = { first: 1000, longest: 60_000 };
const PING_MS = 10_000;
/** Five minutes, because the print dialog holds the page still too. Counted in pings, so that sleep adds nothing. */
const MISSED_PINGS = 30;

function reloadAfterCrash(window: BrowserWindow, { journal }: Station): void {
  let waitMs = RELOAD_MS.first;
  let crashedAtMs = Number.NEGATIVE_INFINITY;
  window.webContents.on("render-process-gone", (_, { reason }) => {
    journal.error(`The studio's page stopped (${reason}), and is loaded again.`);
    const isRepeat = performance.now() - crashedAtMs < 2 * RELOAD_MS.longest;
    crashedAtMs = performance.now();
    waitMs = isRepeat ? Math.min(2 * waitMs, RELOAD_MS.longest) : RELOAD_MS.first;
    setTimeout(() => window.isDestroyed() || window.reload(), waitMs);
  });
}

/** Chromium notices a hang only when input goes unanswered, so an operator is there to ask, and their Stop is dead. */
function askWhenHung(window: BrowserWindow, { services }: Station): void {
  let question: AbortController | undefined;
  window.on("responsive", () => question?.abort());
  window.on("unresponsive", async () => {
    services.radio.stop();
    if (question) return;
    question = new AbortController();
    const { response } = await dialog.showMessageBox(window, {
      type: "warning",
      title: "The studio is not answering",
      message: "The studio is not answering.",
      detail: "Any transmission has been stopped. The station goes on receiving.",
      buttons: ["Reload the studio", "Wait"],
      cancelId: 1,
      signal: question.signal,
    });
    question = undefined;
    if (response === 0 && !window.isDestroyed()) window.webContents.forcefullyCrashRenderer();
  });
}

/** With nobody there, messages for a hung page would pile up in this process without limit. */
function endWhenSilent(window: BrowserWindow, { journal }: Station): void {
  const { webContents } = window;
  let missed = 0;
  const answered = () => {
    missed = 0;
  };
  const failed = (error: unknown) => journal.error("The studio's page did not answer", error);
  const pinger = setInterval(() => {
    if (++missed <= MISSED_PINGS) return void webContents.executeJavaScript("0").then(answered, failed);
    missed = 0;
    webContents.forcefullyCrashRenderer();
  }, PING_MS);
  webContents.once("destroyed", () => clearInterval(pinger));
}

/** Brings a crashed or hung page back. The station runs on meanwhile. */
export function revivePage(window: BrowserWindow, station: Station): void {
  reloadAfterCrash(window, station);
  askWhenHung(window, station);
  endWhenSilent(window, station);
}
