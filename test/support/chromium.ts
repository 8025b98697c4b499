import { existsSync } from "node:fs";
import { chromium } from "playwright-core";

const CHROMIUM = [
  process.env.CHROMIUM,
  "/usr/bin/chromium",
  "/usr/bin/chromium-browser",
  "/usr/bin/google-chrome",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
].find((path) => path && existsSync(path));

export const launchChromium = (args = []) => chromium.launch({ executablePath: CHROMIUM, args });
