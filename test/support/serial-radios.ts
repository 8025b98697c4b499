/** Radios on the far end of a pty. They share nothing with the table of models, and Hamlib's rigctl must agree with them. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { vi } from "vitest";
import { FIVE_BYTE_RADIOS } from "./radios/five-byte.ts";
import { ICOM_RADIOS } from "./radios/icom.ts";
import { KENWOOD_RADIOS } from "./radios/kenwood.ts";
import { YAESU_RADIOS } from "./radios/yaesu.ts";

const RADIOS = { ...ICOM_RADIOS, ...KENWOOD_RADIOS, ...YAESU_RADIOS, ...FIVE_BYTE_RADIOS };

/**
 * `model` is a model's id, with or without its hyphen. `panel` is the radio's state, and its awkwardness:
 * `switchedOn`, `busy` (so many commands get "?"), `chatter` (unasked frames ahead of each answer) and `echoes`.
 * `heard` is every command, `orders` those that changed something, and `sentOnHz` where it has transmitted.
 */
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
  const { frameLength, nameOf, obey, transmitHz } = RADIOS[model.replace("-", "")](panel);
  const [heard, orders, sentOnHz] = [[], [], new Set()];
  let unread = Buffer.alloc(0);

  function hear(bytes) {
    const answers = [];
    unread = Buffer.concat([unread, bytes]);
    for (let length = frameLength(unread); length > 0; length = frameLength(unread)) {
      const [frame, before] = [unread.subarray(0, length), JSON.stringify({ ...panel, busy: 0 })];
      unread = unread.subarray(length);
      answers.push(obey(frame));
      heard.push(nameOf(frame));
      if (JSON.stringify({ ...panel, busy: 0 }) !== before) orders.push(nameOf(frame));
      if (panel.keyed) sentOnHz.add(transmitHz?.() ?? panel.vfos[panel.selected ^ panel.split].hz);
    }
    return Buffer.concat(answers);
  }

  let socat = null;
  async function plugIn() {
    socat = spawn("socat", [`pty,rawer,link=${path}`, "stdio"], { stdio: ["pipe", "pipe", "ignore"] });
    socat.stdin.on("error", () => {});
    socat.stdout.on("data", (bytes) => panel.switchedOn && socat.stdin.write(hear(bytes)));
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
  return { path, panel, heard, orders, sentOnHz, plugIn, unplug, stop };
}
