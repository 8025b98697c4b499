/** The built desktop app on a stand-in for Electron. It proves the wiring, and nothing about Electron itself. */
import { fork } from "node:child_process";
import { on, once } from "node:events";
import { existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { describe, expect, it, onTestFinished } from "vitest";
import { clientOf } from "../../support/client.ts";
import { keyedByCat, startDummyRadio, startSoundServer, until } from "../../support/on-air.ts";
import { stationFolder } from "../../support/station.ts";

function launch({ settings, folder = stationFolder(settings), args = ["--data", folder], env, ...world } = {}) {
  const child = fork(join(import.meta.dirname, "run-app.ts"), args, {
    env: { ...process.env, ...env, STAND_IN_WORLD: JSON.stringify({ paths: { userData: folder }, ...world }) },
    execArgv: [],
    serialization: "advanced",
    stdio: ["ignore", "pipe", "inherit", "ipc"],
  });
  const exited = once(child, "exit").then(([code]) => code);
  onTestFinished(async () => void (child.kill() && (await exited)));
  const studio = clientOf((toStation) => child.send({ toStation }));
  child.on("message", ({ toStudio }) => toStudio && studio.receive(toStudio));

  /** Runs a function inside the app's process. Gives undefined if the app ends first. */
  async function inApp(work, argument) {
    child.send({ source: String(work), argument });
    for await (const [answer] of on(child, "message", { close: ["exit"] })) {
      if ("result" in answer) return answer.result;
    }
  }
  return { ...studio, folder, inApp, exited, output: text(child.stdout) };
}

async function open(options) {
  const app = launch(options);
  await until(() => app.states.shell);
  return app;
}

describe("the desktop app", () => {
  it("paints the simulated band through a utility process and the preload script", async () => {
    const { eventsOf, inApp } = await open({ settings: { receiving: { source: "simulated" } } });
    await until(() => eventsOf("receiving", "rows").length > 0);
    expect(await inApp(({ window }) => window.preferences)).toMatchObject({ sandbox: true, contextIsolation: true });
  });

  it("serves its own scheme, and gives nothing to any other page", async () => {
    const { inApp } = await open();
    const verdicts = await inApp(async ({ world, window, ipcMain, emitPreventable }) => {
      const { webContents } = window;
      const ask = (url, init) => world.handleRequest(new Request(url, init));
      const id = await (await ask(`${window.url}uploads?name=a.txt`, { method: "POST", body: "73" })).text();
      const request = (permission, requestingUrl, mediaTypes) =>
        new Promise((grant) => world.requestPermission(webContents, permission, grant, { requestingUrl, mediaTypes }));
      const verdictsFor = async (url) => {
        let welcomed = false;
        const sender = { isDestroyed: () => false, send: () => (welcomed = true) };
        ipcMain.emit("afterglow:connect", { sender, senderFrame: { url, parent: null } });
        return {
          served: (await ask(url)).ok,
          welcomed,
          navigates: !emitPreventable(webContents, "will-navigate", { url }),
          opens: webContents.onWindowOpen({ url }).action === "allow",
          camera: await request("media", url, ["video"]),
          fullScreen: world.checkPermission(webContents, "fullscreen", url, {}),
        };
      };
      return {
        download: await (await ask(`${window.url}downloads/${id}`)).text(),
        ours: await verdictsFor(window.url),
        foreign: await verdictsFor("afterglow://studio.example/"),
        unneeded: [await request("media", window.url, ["audio"]), await request("geolocation", window.url)],
      };
    });
    expect(verdicts.download).toBe("73");
    for (const [name, allowed] of Object.entries(verdicts.ours)) {
      expect([allowed, verdicts.foreign[name]], name).toEqual([true, false]);
    }
    expect(verdicts.unneeded).toEqual([false, false]);
  });

  it("closes the station with its window, and reopens on a screen that is still there", async () => {
    const first = await open();
    await first.inApp(({ app, window }) => {
      window.bounds = { x: 2500, y: 100, width: 1800, height: 700 };
      window.close();
      // Started again while it is still closing.
      app.emit("second-instance");
    });
    expect(await first.exited).toBe(0);
    expect(existsSync(join(first.folder, "station.sqlite-wal"))).toBe(false);
    const second = await open({ folder: first.folder, workArea: { x: 0, y: 30, width: 1366, height: 738 } });
    expect(await second.inApp(({ window }) => window.bounds)).toEqual({ x: 0, y: 68, width: 1366, height: 700 });
  });

  it("leaves a second instance to the first, without touching the station", async () => {
    const { exited, folder } = launch({ hasLock: false });
    expect(await exited).toBe(0);
    expect(readdirSync(folder).sort()).toEqual(["Profiles", "settings.json"]);
  });

  it("keeps a portable program's station beside it, not in the folder that it unpacks to", async () => {
    const folder = stationFolder();
    await open({ folder, args: ["--no-sandbox", "--data", "shack"], env: { PORTABLE_EXECUTABLE_DIR: folder } });
    expect(existsSync(join(folder, "shack", "station.sqlite"))).toBe(true);
  });

  it("is the command line too", async () => {
    const { exited, output } = launch({ args: ["dxcc", "DL0ABC", "--json"] });
    expect([await exited, JSON.parse(await output).entity]).toEqual([0, 230]);
  });

  it("offers to start afresh from a damaged database", async () => {
    const folder = stationFolder();
    writeFileSync(join(folder, "station.sqlite"), "not a database, though long enough to look like one");
    expect(await launch({ folder, answer: 0 }).exited).toBe(0);
    expect(await (await open({ folder, answer: 1 })).api.shell.recentPictures(1)).toEqual([]);
  });

  it("ends a page that has stopped answering with nobody there, and no other", async () => {
    const { inApp } = await open();
    const ended = await inApp(async ({ BrowserWindow }) => {
      async function isEnded(executeJavaScript) {
        const { setInterval } = globalThis;
        let ping;
        globalThis.setInterval = (action) => {
          ping = action;
        };
        const { webContents } = new BrowserWindow({});
        globalThis.setInterval = setInterval;
        Object.assign(webContents, { executeJavaScript, forcefullyCrashRenderer: () => (webContents.ended = true) });
        for (let count = 0; count < 40; count++) await ping();
        return webContents.ended === true;
      }
      return [await isEnded(() => new Promise(() => {})), await isEnded(async () => 0)];
    });
    expect(ended).toEqual([true, false]);
  });

  it("says when a file could not be saved", async () => {
    const { inApp, eventsOf } = await open();
    await inApp(({ session }) => {
      for (const state of ["cancelled", "interrupted"]) {
        const item = { getFilename: () => `${state}.adi`, once: (_, onDone) => onDone({}, state) };
        session.defaultSession.emit("will-download", {}, item);
      }
    });
    expect(eventsOf("shell", "notice")).toMatchObject([{ text: expect.stringContaining("interrupted.adi") }]);
  });

  it("names the setting when macOS refuses the microphone", async () => {
    const { api, states, inApp } = await open({ mediaAccess: false });
    await inApp(() => void Object.defineProperty(process, "platform", { value: "darwin" }));
    await api.shell.changeSettings({ section: "receiving", changes: { source: "sound-card" } });
    await expect.poll(() => states.receiving.input.problem).toContain("does not let Afterglow use a sound input");
  });
});

describe("the desktop app on the air", () => {
  async function wired() {
    const [{ port, keyed }, pulse] = await Promise.all([startDummyRadio(), startSoundServer()]);
    const card = { deviceName: pulse.deviceName, channel: "both" };
    const settings = { ...keyedByCat({ kind: "rigctld", port }, { output: card }), receiving: { input: card } };
    const app = await open({ settings, env: pulse.env, answer: 1 });
    async function key() {
      await until(() => app.states.radio.transmission.phase === "idle");
      void app.api.radio.send({ parts: [{ kind: "tone", hz: 1900, seconds: 500 }] });
      await until(() => app.states.radio.transmission.phase === "sending");
      expect(await keyed()).toBe(true);
    }
    return { ...app, key, keyed };
  }

  it("unkeys for sleep, a hung page, the menu and a crashed page, which it reloads", async () => {
    const { key, keyed, inApp } = await wired();
    for (const event of [
      ({ powerMonitor }) => powerMonitor.emit("suspend"),
      ({ window }) => window.emit("unresponsive"),
      ({ world }) => world.menu[0].submenu.find(({ label }) => label === "Stop transmitting").click(),
      ({ window }) => window.webContents.forcefullyCrashRenderer(),
    ]) {
      await key();
      await inApp(event);
      await expect.poll(keyed, { message: String(event) }).toBe(false);
    }
    await expect.poll(() => inApp(({ window }) => window.webContents.loads)).toBe(2);
  });

  it.each(["shutdown", "query-session-end"])("holds up %s until it has unkeyed", async (name) => {
    const { key, keyed, inApp, exited } = await wired();
    await key();
    const held = await inApp(
      ({ emitPreventable, powerMonitor, window }, name) =>
        emitPreventable(name === "shutdown" ? powerMonitor : window, name),
      name,
    );
    expect([held, await exited, await keyed()]).toEqual([true, 0, false]);
  });

  it("keeps the computer awake for as long as it listens to a sound card", async () => {
    const { api, inApp } = await wired();
    const blockers = () => inApp(({ world }) => world.awake.size);
    await api.shell.changeSettings({ section: "receiving", changes: { source: "sound-card" } });
    await expect.poll(blockers).toBe(1);
    await api.shell.changeSettings({ section: "receiving", changes: { source: "off" } });
    await expect.poll(blockers).toBe(0);
  });
});
