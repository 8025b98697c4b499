/** A journey is written once, and runs on `serve` with Chromium and on the desktop app with real Electron. */
import { existsSync } from "node:fs";
import { extname, join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { connectThroughWindow, spawnElectron } from "./desktop.ts";
import { startScreen } from "./screen.ts";
import { scratchFolder, startStation, stationFolder } from "./station.ts";
import { openStudio, watchForFaults } from "./studio.ts";

const FAKE_CAMERA = ["--use-fake-device-for-media-stream", "--use-fake-ui-for-media-stream"];

/**
 * Each host's `start({ settings, folder, env })` gives the station's `folder`, `pid`, `stop(signal)`, `api`, `states` and
 * `eventsOf`, and these:
 * - `openStudio({ workspace })` gives its page.
 * - `openFile(page, click, path)` and `saveFile(page, click, path)` answer the dialog that `click` opens.
 *   A page saves once.
 */
const served = {
  name: "served",
  async start(options) {
    const station = await startStation(options);
    return {
      ...station,
      openStudio: (view) => openStudio(station.url, { args: FAKE_CAMERA, ...view }),
      async openFile(page, click, path) {
        const [chooser] = await Promise.all([page.waitForEvent("filechooser"), click()]);
        await chooser.setFiles(path);
      },
      async saveFile(page, click, path) {
        const save = (download) => download.saveAs(path.replace(/\.\w+$/, extname(download.suggestedFilename())));
        page.on("download", save);
        await click();
        await expect.poll(() => existsSync(path)).toBe(true);
      },
    };
  },
};

export async function testScreen(size) {
  const screen = await startScreen(size);
  onTestFinished(screen.stop);
  return screen;
}

/** Electron, not yet attached to. */
export function launchDesktop({ screen, folder, home = scratchFolder(), args = ["--data", folder], env, ...options }) {
  const electron = spawnElectron({ args, home, ...options, env: { ...screen.env, ...env } });
  onTestFinished(async () => {
    await electron.stop();
    expect(electron.undelivered()).toEqual([]);
  });
  return { ...electron, home };
}

export const desktop = {
  name: "desktop",
  async start({ settings, folder = stationFolder(settings), screen: given, ...options } = {}) {
    const screen = given ?? (await testScreen());
    const electron = launchDesktop({ screen, folder, ...options });
    const page = await electron.attach();
    await watchForFaults(page);
    onTestFinished(async ({ task }) => {
      const { SCREENSHOTS } = process.env;
      if (SCREENSHOTS && task.result.state === "fail")
        await screen.screenshot(join(SCREENSHOTS, `failed-${task.id}.png`));
    });
    await page.getByRole("navigation", { name: "Workspaces" }).waitFor();
    return {
      ...{ ...electron, ...(await connectThroughWindow(page)), folder, screen, page },
      async openStudio({ workspace = "studio" } = {}) {
        await page.evaluate((name) => location.assign(`#/${name}`), workspace);
        return page;
      },
      async openFile(_, click, path) {
        await click();
        await screen.answerFileDialog("Open", path);
      },
      async saveFile(_, click, path) {
        await click();
        await screen.answerFileDialog("Save", path);
        await expect.poll(() => existsSync(path)).toBe(true);
      },
    };
  },
};

/** From require-electron.ts. */
const { AFTERGLOW_NO_ELECTRON: whyNot } = process.env;

export const describeOnElectron = (name, suite) =>
  whyNot ? describe.skip(`${name} (skipped: ${whyNot})`, suite) : describe(name, suite);

/** `onEachHost("paints a picture", async (host) => { const station = await host.start(); … })` */
export function onEachHost(name, journey, timeoutMs) {
  describe("served", () => it(name, () => journey(served), timeoutMs));
  describeOnElectron("desktop", () => it(name, () => journey(desktop), timeoutMs));
}
