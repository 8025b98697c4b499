/** Runs once, before the tests: fetches Electron, or else says why its tests will be skipped. */
import { findElectron } from "../../scripts/find-electron.ts";

function whyNoElectron() {
  if (process.platform !== "linux") return "the tests drive Electron on Linux only";
  if (!findElectron()) return "Electron could not be downloaded, and ELECTRON_OVERRIDE_DIST_PATH names none";
  return "";
}

export default function requireElectron() {
  const reason = whyNoElectron();
  const { ELECTRON_OVERRIDE_DIST_PATH: named } = process.env;
  if (reason && named) throw new Error(`The Electron in ${named} cannot be used, and its tests may not be skipped.`);
  if (reason) console.warn(`The desktop app's tests are skipped: ${reason}.`);
  process.env.AFTERGLOW_NO_ELECTRON = reason;
}
