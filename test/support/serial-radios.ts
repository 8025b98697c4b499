/** Radios on the far end of a pty, written from the makers' CAT references. Hamlib's rigctl must agree with them. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { vi } from "vitest";

const pad = (value, count) => String(value).padStart(count, "0");
const keyOf = (table, value) => Object.keys(table).find((key) => table[key] === value);

function textRadio(answerTo) {
  let unread = "";
  return (bytes) => {
    const commands = (unread + bytes.toString("latin1")).split(";");
    unread = commands.pop();
    const answers = commands.filter(Boolean).map((command) => {
      const answer = answerTo(command.slice(0, 2), command.slice(2));
      if (answer === undefined) return "?;";
      return typeof answer === "string" ? `${command.slice(0, 2)}${answer};` : "";
    });
    return Buffer.from(answers.join(""));
  };
}

/** A setter's result: anything but a string (an answer) or undefined (a refusal). */
const put = Object.assign;

function ts590(panel) {
  const MODES = { 1: "LSB", 2: "USB", 3: "CW", 4: "FM", 5: "AM" };
  const TONES = { "00": 67, "03": 74.4, 26: 162.2 };
  return textRadio((name, value) => {
    const vfo = panel.vfos[panel.selected];
    const frequency = (index) => {
      if (!value) return pad(panel.vfos[index].hz, 11);
      return value.length === 11 ? put(panel.vfos[index], { hz: Number(value) }) : undefined;
    };
    const shown = panel.split && panel.keyed ? 1 - panel.selected : panel.selected;
    const { hz, mode } = panel.vfos[shown];
    return {
      ID: () => "021",
      FV: () => "2.04",
      PS: () => (value ? {} : "1"),
      AI: () => (value ? {} : "0"),
      SH: () => (value ? {} : "10"),
      SL: () => (value ? {} : "03"),
      FA: () => frequency(0),
      FB: () => frequency(1),
      IF: () => `${pad(hz, 11)}     +000000000${+panel.keyed}${keyOf(MODES, mode)}${shown}0${+panel.split}0000`,
      MD: () => (value ? put(vfo, { mode: MODES[value] }) : keyOf(MODES, vfo.mode)),
      DA: () => (value ? put(vfo, { data: value === "1" }) : `${+vfo.data}`),
      FR: () => (value ? put(panel, { selected: Number(value), split: false }) : `${panel.selected}`),
      FT: () => (value ? put(panel, { split: Number(value) !== panel.selected }) : `${panel.selected ^ panel.split}`),
      TN: () => (value ? put(panel, { toneHz: TONES[value] }) : keyOf(TONES, panel.toneHz)),
      TO: () => (value ? put(panel, { toneOn: value === "1" }) : `${+panel.toneOn}`),
      PC: () =>
        value ? put(panel, { power: Math.min(1, Math.max(0.05, value / 100)) }) : pad(Math.round(panel.power * 100), 3),
      TX: () => put(panel, { keyed: true }),
      RX: () => put(panel, { keyed: false }),
    }[name]?.();
  });
}

function ft991(panel) {
  const MODES = { 1: "LSB", 2: "USB", 3: "CW", 4: "FM", 5: "AM", 8: "LSB+", A: "FM+", C: "USB+" };
  const TONES = { "000": 67, "003": 74.4, "027": 162.2 };
  return textRadio((name, value) => {
    const [vfo] = panel.vfos;
    const code = keyOf(MODES, vfo.mode + (vfo.data ? "+" : ""));
    const frequency = (index) => {
      if (!value) return pad(panel.vfos[index].hz, 9);
      return value.length === 9 ? put(panel.vfos[index], { hz: Number(value) }) : undefined;
    };
    const setMode = (mode) => mode && put(vfo, { mode: mode.replace("+", ""), data: mode.endsWith("+") });
    return {
      ID: () => "0570",
      PS: () => (value ? {} : "1"),
      AI: () => (value ? {} : "0"),
      EX: () => (value.length > 3 ? {} : `${value}0`),
      BS: () => ({}),
      NA: () => (value.length > 1 ? {} : "00"),
      SH: () => (value.length > 1 ? {} : "014"),
      FA: () => frequency(0),
      FB: () => frequency(1),
      IF: () => `001${pad(vfo.hz, 9)}+000000${code}00000`,
      OI: () => `001${pad(panel.vfos[1].hz, 9)}+000000200000`,
      MD: () => (value === "0" ? `0${code}` : setMode(MODES[value[1]])),
      SV: () => panel.vfos.reverse(),
      FT: () => (value ? value >= "2" && put(panel, { split: value === "3" }) : `${+panel.split}`),
      CN: () => (value === "00" ? `00${keyOf(TONES, panel.toneHz)}` : put(panel, { toneHz: TONES[value.slice(2)] })),
      CT: () => (value === "0" ? `0${panel.toneOn ? 2 : 0}` : put(panel, { toneOn: value === "02" })),
      PC: () => (value ? put(panel, { power: Math.max(0.05, value / 100) }) : pad(Math.round(panel.power * 100), 3)),
      TX: () => (value ? put(panel, { keyed: value === "1" }) : `${+panel.keyed}`),
    }[name]?.();
  });
}

const swapBytes = (hex) => hex.match(/../g).reverse().join("");

/** Frames are handled as hex text. `lacks` lists the commands that an older model answers with "no good". */
function icom(panel, lacks = []) {
  const MODES = { "00": "LSB", "01": "USB", "02": "AM", "03": "CW", "05": "FM" };
  function answerTo(body) {
    const [here, other] = [panel.vfos[panel.selected], panel.vfos[1 - panel.selected]];
    const frequency = (vfo) => (data) =>
      data ? put(vfo, { hz: Number(swapBytes(data)) }) : swapBytes(pad(vfo.hz, 10));
    const fullMode = (vfo) => (data) =>
      data
        ? put(vfo, { mode: MODES[data.slice(0, 2)], data: data.slice(2, 4) === "01" })
        : `${keyOf(MODES, vfo.mode)}0${+vfo.data}01`;
    const toggle =
      (target, key, tail = "") =>
      (data) =>
        data ? put(target, { [key]: data.startsWith("01") }) : `0${+target[key]}${tail}`;
    const commands = Object.entries({
      "03": frequency(here),
      "04": () => `${keyOf(MODES, here.mode)}01`,
      "05": frequency(here),
      "06": (data) => put(here, { mode: MODES[data.slice(0, 2)], data: false }),
      "07": (data) => (/^0[01]$/.test(data) ? put(panel, { selected: Number(data) }) : undefined),
      "0f": toggle(panel, "split"),
      "140a": (data) => (data ? put(panel, { power: data / 255 }) : pad(Math.round(panel.power * 255), 4)),
      1642: toggle(panel, "toneOn"),
      18: (data) => (data ? {} : "01"),
      1900: () => "94",
      "1a03": (data) => (data ? {} : "34"),
      "1a06": toggle(here, "data", "01"),
      "1b00": (data) => (data ? put(panel, { toneHz: data / 10 }) : pad(panel.toneHz * 10, 6)),
      "1c00": toggle(panel, "keyed"),
      2500: frequency(here),
      2501: frequency(other),
      2600: fullMode(here),
      2601: fullMode(other),
    });
    const [code, obey] = commands.find(([code]) => body.startsWith(code) && !lacks.includes(code)) ?? [];
    const answer = obey?.(body.slice(code.length));
    return answer === undefined ? "fa" : typeof answer === "string" ? code + answer : "fb";
  }
  let unread = Buffer.alloc(0);
  return (bytes) => {
    unread = Buffer.concat([unread, bytes]);
    let reply = "";
    for (let end = unread.indexOf(0xfd); end >= 0; end = unread.indexOf(0xfd)) {
      const frame = unread.toString("hex", 0, end + 1);
      unread = unread.subarray(end + 1);
      const body = /^(?:fe)+94e0(.+)fd$/.exec(frame)?.[1];
      // The one-wire bus echoes every frame.
      reply += frame + (body ? `${panel.chatter ?? ""}fefee094${answerTo(body)}fd` : "");
    }
    return Buffer.from(reply, "hex");
  };
}

function ft817(panel) {
  const MODES = { "00": "LSB", "01": "USB", "02": "CW", "04": "AM", "08": "FM", "0a": "USB+", "0c": "FM+" };
  function answerTo(data, opcode) {
    const vfo = panel.vfos[panel.selected];
    const mode = MODES[data.slice(0, 2)];
    const answer = {
      "01": () => put(vfo, { hz: data * 10 }),
      "02": () => put(panel, { split: true }),
      "03": () => pad(vfo.hz / 10, 8) + keyOf(MODES, vfo.mode + (vfo.data ? "+" : "")),
      "07": () => put(vfo, { mode: mode.replace("+", ""), data: mode.endsWith("+") }),
      "08": () => put(panel, { keyed: true }),
      "0a": () => put(panel, { toneOn: data.startsWith("4a") }),
      "0b": () => put(panel, { toneHz: data.slice(0, 4) / 10 }),
      81: () => put(panel, { selected: 1 - panel.selected }),
      82: () => put(panel, { split: false }),
      88: () => put(panel, { keyed: false }),
      // Memory that Hamlib peeks at: the VFO in use, the meaning of DIG, and split.
      bb: () =>
        ({ "0054": `000${panel.selected}`, "0064": "0080", "007a": panel.split ? "8000" : "0000" })[data.slice(0, 4)] ??
        "0000",
      f7: () => (panel.keyed ? "20" : "ff"),
    }[opcode]?.();
    return typeof answer === "string" ? answer : "00";
  }
  let unread = "";
  return (bytes) => {
    let reply = "";
    for (unread += bytes.toString("hex"); unread.length >= 10; unread = unread.slice(10)) {
      reply += answerTo(unread.slice(0, 8), unread.slice(8, 10));
    }
    return Buffer.from(reply, "hex");
  };
}

const RADIOS = { ts590, ft991, ic7300: icom, oldIcom: (panel) => icom(panel, ["1a06", "2501", "2601"]), ft817 };

/** `panel` is the radio's state; set `panel.switchedOn` to false and it goes quiet. `sentOnHz` is where it has transmitted. */
export async function startSerialRadio(model) {
  const folder = mkdtempSync(join(tmpdir(), "afterglow-cat-"));
  const path = join(folder, "tty");
  const vfos = [14_230_000, 14_233_000].map((hz) => ({ hz, mode: "USB", data: false }));
  const panel = {
    switchedOn: true,
    vfos,
    selected: 0,
    split: false,
    keyed: false,
    power: 1,
    toneHz: 67,
    toneOn: false,
  };
  const hear = RADIOS[model](panel);
  const sentOnHz = new Set();
  let socat = null;
  async function plugIn() {
    socat = spawn("socat", [`pty,rawer,link=${path}`, "stdio"], { stdio: ["pipe", "pipe", "ignore"] });
    socat.stdin.on("error", () => {});
    socat.stdout.on("data", (bytes) => {
      if (!panel.switchedOn) return;
      // A byte at a time, so that the meter sees every state between two commands.
      const answers = [...bytes].map((byte) => {
        const answer = hear(Buffer.of(byte));
        if (panel.keyed) sentOnHz.add(vfos[panel.selected ^ panel.split].hz);
        return answer;
      });
      socat.stdin.write(Buffer.concat(answers));
    });
    await vi.waitUntil(() => existsSync(path), { timeout: 30_000, interval: 10 });
  }
  async function unplug() {
    if (socat.kill()) await once(socat, "exit");
  }
  async function stop() {
    await unplug();
    rmSync(folder, { recursive: true, force: true });
  }
  await plugIn();
  return { path, panel, sentOnHz, plugIn, unplug, stop };
}
