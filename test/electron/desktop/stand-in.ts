/**
 * Stands in for the `electron` module, and keeps the rules of its manual that are easy to break: what must come before
 * or after `ready`, structured clones, the sandboxed preload script, destroyed windows and the order of quitting.
 */
import assert from "node:assert/strict";
import { fork } from "node:child_process";
import { EventEmitter } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { compileFunction } from "node:vm";

/** What the app has done, and what the system will answer. */
export const world = {
  workArea: { x: 0, y: 0, width: 1920, height: 1040 },
  hasLock: true,
  mediaAccess: true,
  /** The button that the operator presses. */
  answer: 0,
  paths: {},
  windows: [],
  awake: new Set(),
  ...JSON.parse(process.env.STAND_IN_WORLD),
};

const ready = Promise.withResolvers();
let isReady = false;
const afterReady = (name, members) =>
  new Proxy(members, { get: (_, key) => (isReady ? members[key] : assert.fail(`${name} was used before ready`)) });

export function becomeReady() {
  isReady = true;
  ready.resolve();
}

/** Whether a listener prevented it. */
export function emitPreventable(emitter, name, details = {}) {
  let prevented = false;
  emitter.emit(name, { ...details, preventDefault: () => (prevented = true) });
  return prevented;
}

let quitting = false;
export const app = Object.assign(new EventEmitter(), {
  name: "Afterglow",
  getVersion: () => "0",
  setAboutPanelOptions() {},
  whenReady: () => ready.promise,
  requestSingleInstanceLock: () => world.hasLock,
  getPath: (name) => world.paths[name],
  setPath(name, path) {
    assert.ok(!isReady && existsSync(path));
    world.paths[name] = path;
  },
  exit: (code) => process.exit(code),
  quit() {
    if (quitting || emitPreventable(app, "before-quit")) return;
    quitting = true;
    for (const window of world.windows) if (!window.isDestroyed()) window.close();
    app.exit(0);
  },
});

export const ipcMain = new EventEmitter();

class WebContents extends EventEmitter {
  destroyed = false;
  loads = 0;
  isDestroyed = () => this.destroyed;
  executeJavaScript = async () => 0;
  forcefullyCrashRenderer = () => this.emit("render-process-gone", {}, { reason: "killed" });
  setWindowOpenHandler = (handler) => Object.assign(this, { onWindowOpen: handler });
  send = (channel, message) => this.ipcRenderer.emit(channel, {}, structuredClone(message));

  load(url, preload) {
    const event = { sender: this, senderFrame: { url, parent: null } };
    const send = (channel, message) => ipcMain.emit(channel, event, structuredClone(message));
    this.ipcRenderer = Object.assign(new EventEmitter(), { send });
    this.page = {};
    const contextBridge = { exposeInMainWorld: (name, api) => Object.assign(this.page, { [name]: api }) };
    compileFunction(readFileSync(preload, "utf8"), ["require"])((name) => {
      assert.equal(name, "electron", "A sandboxed preload script can load nothing else");
      return { contextBridge, ipcRenderer: this.ipcRenderer };
    });
    this.loads++;
    this.page.afterglow.connect((message) => process.send({ toStudio: message }));
  }
}

export class BrowserWindow extends EventEmitter {
  webContents = new WebContents();
  maximized = false;
  focused = false;
  isDestroyed = () => this.webContents.destroyed;
  isMaximized = () => this.alive().maximized;
  isMinimized = () => !this.alive();
  maximize = () => Object.assign(this.alive(), { maximized: true });
  focus = () => Object.assign(this.alive(), { focused: true });
  getNormalBounds = () => this.alive().bounds;
  reload = () => this.alive().webContents.load(this.url, this.preferences.preload);

  constructor({ x, y, width, height, webPreferences }) {
    super();
    assert.ok(isReady);
    Object.assign(this, { bounds: { x, y, width, height }, preferences: webPreferences });
    world.windows.push(this);
    app.emit("web-contents-created", {}, this.webContents);
    app.emit("browser-window-created", {}, this);
  }

  alive() {
    return this.isDestroyed() ? assert.fail("Object has been destroyed") : this;
  }

  async loadURL(url) {
    assert.equal((await world.handleRequest(new Request(url))).status, 200);
    Object.assign(this, { url }).reload();
  }

  close() {
    this.emit("close");
    this.webContents.destroyed = true;
    this.webContents.emit("destroyed");
    this.emit("closed");
  }
}

export const protocol = {
  registerSchemesAsPrivileged: (schemes) => (isReady ? assert.fail("Too late") : Object.assign(world, { schemes })),
  handle(scheme, handleRequest) {
    assert.ok(isReady && world.schemes.some((each) => each.scheme === scheme));
    Object.assign(world, { handleRequest });
  },
};

export const session = afterReady("session", {
  defaultSession: Object.assign(new EventEmitter(), {
    setPermissionRequestHandler: (requestPermission) => Object.assign(world, { requestPermission }),
    setPermissionCheckHandler: (checkPermission) => Object.assign(world, { checkPermission }),
  }),
});

/** A utility process has `parentPort` in place of `send`, and ends with the app. Its threads have neither. */
const UTILITY_PRELUDE = `data:text/javascript,
  if (process.send) {
    const send = process.send.bind(process);
    process.send = undefined;
    process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
    process.parentPort = {
      postMessage: (data) => send(data, () => {}),
      on: (_, handle) => process.on("message", (data) => handle({ data })),
    };
  }`;

export const utilityProcess = afterReady("utilityProcess", {
  fork(path, args) {
    const options = { serialization: "advanced", execArgv: ["--import", UTILITY_PRELUDE], silent: true };
    const child = fork(path, args, options);
    const utility = Object.assign(new EventEmitter(), { postMessage: (message) => child.send(message, () => {}) });
    child.on("spawn", () => Object.assign(utility, { pid: child.pid }).emit("spawn"));
    child.on("message", (message) => utility.emit("message", message));
    child.on("exit", (code) => Object.assign(utility, { pid: undefined }).emit("exit", code));
    return utility;
  },
});

let blockers = 0;
export const powerSaveBlocker = {
  start: () => world.awake.add(++blockers) && blockers,
  stop: (id) => world.awake.delete(id),
};

const display = () => ({ workArea: world.workArea });
export const screen = afterReady("screen", { getPrimaryDisplay: display, getDisplayMatching: display });
export const powerMonitor = afterReady("powerMonitor", new EventEmitter());
export const systemPreferences = { askForMediaAccess: async () => world.mediaAccess };
export const Menu = {
  buildFromTemplate: (items) => items,
  setApplicationMenu: (menu) => Object.assign(world, { menu }),
};
export const shell = {};
export const dialog = {
  showErrorBox: (_, text) => console.log(text),
  showMessageBox: async () => ({ response: world.answer }),
};
