/** Whatever ends the window, the app or the computer's day releases the transmitter. */
import { expect, it } from "vitest";
import { describeOnElectron, desktop } from "../support/hosts.ts";
import {
  expectRelease,
  guardOf,
  isRunning,
  keyedByCat,
  startDummyRadio,
  startSoundServer,
  until,
} from "../support/on-air.ts";
import { loggedErrors } from "../support/station.ts";

async function wired() {
  const [{ port, keyed }, pulse] = await Promise.all([startDummyRadio(), startSoundServer()]);
  const settings = keyedByCat({ kind: "rigctld", port }, { output: { deviceName: pulse.deviceName, channel: "both" } });
  const app = await desktop.start({ settings, env: pulse.env, inspect: true });
  async function key() {
    await until(() => app.states.radio.transmission.phase === "idle");
    await app.page.getByRole("button", { name: /^Send \d/ }).click();
    await until(() => app.states.radio.transmission.phase === "sending");
  }
  return { ...app, key, keyed, guard: guardOf(app.pid) };
}

describeOnElectron("the desktop app on the air", () => {
  it("unkeys for the menu, for sleep and for a crashed page, which it loads again", async () => {
    const { key, keyed, inMain, screen, folder } = await wired();
    await key();
    const window = await screen.focus("Afterglow$");
    const click = (x, y) => screen.xdotool("mousemove", "--window", window, x, y, "sleep", 0.3, "click", 1);
    await screen.xdotool("key", "alt", "sleep", 1);
    await click(30, 12);
    await expectRelease(keyed, () => click(60, 45), { name: "the menu", limitMs: 2500 });
    await key();
    await expectRelease(keyed, () => inMain(({ powerMonitor }) => powerMonitor.emit("suspend")), { name: "sleep" });
    await key();
    const pagePid = () => inMain(({ webContents }) => webContents.fromId(1).getOSProcessId());
    const crashed = await pagePid();
    await expectRelease(keyed, () => process.kill(crashed, "SIGKILL"), { name: "a crashed page" });
    await expect.poll(pagePid).toSatisfy((pid) => pid > 0 && pid !== crashed);
    const shown = () => inMain(({ webContents }) => webContents.fromId(1).executeJavaScript("document.body.innerText"));
    await expect.poll(shown).toContain("Their call");
    expect(loggedErrors(folder)).toEqual([expect.stringContaining("page stopped (killed)")]);
  });

  it("unkeys when the page hangs under the operator's Esc, and offers to reload it", async () => {
    const { key, keyed, screen, page, inMain } = await wired();
    await key();
    // Chromium never calls a page hung while a debugger is attached.
    await page.context().browser().close();
    await screen.focus("Afterglow$");
    await inMain(({ webContents }) => void webContents.fromId(1).executeJavaScript("for (;;);"));
    await screen.xdotool("sleep", 0.5, "key", "Escape");
    await expect.poll(keyed).toBe(false);
    await screen.focus("^The studio is not answering");
  });

  it("unkeys by itself and closes the station when its window is closed", async () => {
    const { key, keyed, screen, exited, guard } = await wired();
    await key();
    await screen.focus("Afterglow$");
    process.kill(guard, "SIGSTOP");
    await expectRelease(keyed, () => screen.xdotool("key", "alt+F4")).finally(() => process.kill(guard, "SIGCONT"));
    expect(await exited).toBe(0);
    await until(() => !isRunning(guard));
  });

  it("leaves the guard to unkey when it is killed, and starts again", async () => {
    const { key, keyed, stop, guard, folder, home, screen } = await wired();
    await key();
    await expectRelease(keyed, () => stop("SIGKILL"));
    await until(() => !isRunning(guard));
    const again = await desktop.start({ folder, home, screen });
    await expect.poll(() => again.states.radio.rig.hz).toBe(14_230_000);
  });

  it.each(["shutdown", "query-session-end"])("holds up the system's %s until it has unkeyed", async (name) => {
    const { key, keyed, inMain, exited } = await wired();
    await key();
    const held = await inMain(`({ powerMonitor, BrowserWindow }) => {
      let held = false;
      for (const source of [powerMonitor, BrowserWindow.fromId(1)]) source.emit("${name}", { preventDefault: () => (held = true) });
      return held;
    }`);
    expect([held, await exited, await keyed()]).toEqual([true, 0, false]);
  });
});
