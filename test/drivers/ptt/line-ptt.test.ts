import { execFileSync } from "node:child_process";
import { SerialPortMock } from "serialport";
import { expect, onTestFinished, test } from "vitest";
import { pttConfigSchema, rigConfigSchema, sequencerStepSchema } from "../../../core/radio/rig-config.ts";
import { SerialPorts } from "../../../drivers/link/serial-ports.ts";
import { openKeyingHardware } from "../../../drivers/ptt/keying-hardware.ts";
import { startSerialRadio } from "../../support/serial-radios.ts";

/** A pty has no RTS or DTR, so this uses serialport's mock binding, with a meter on its lines. */
function wire({ ptt, rig = {}, steps = [], platform = "linux", refusal }) {
  SerialPortMock.binding.reset();
  for (const path of ["COM1", "COM2", "COM3"]) SerialPortMock.binding.createPort(path);
  const opened = [];
  const lines = [];
  async function makePort(options) {
    const port = new SerialPortMock(options);
    opened.push(port);
    return port.once("open", () => {
      port.port.set = async (levels) => {
        if (refusal) throw new Error(refusal);
        lines.push(levels);
      };
    });
  }
  const wiring = {
    rig: rigConfigSchema.parse(rig),
    ptt: pttConfigSchema.parse({ path: "COM1", ...ptt }),
    sequencers: [steps.map((step) => sequencerStepSchema.parse(step))],
  };
  return { opened, lines, ...openKeyingHardware(wiring, { ports: new SerialPorts({ makePort, platform }) }) };
}

const BOTH = [false, true];
const WIRINGS = ["rts", "dtr"].flatMap((method) =>
  BOTH.flatMap((inverted) => BOTH.map((otherLineHigh) => ({ method, inverted, otherLineHigh }))),
);

test.each(WIRINGS)(
  "keys and releases by $method, inverted $inverted, with the other line at $otherLineHigh",
  async (config) => {
    const { ptt, lines, opened } = wire({ ptt: config });
    const levels = (keyed) => ({
      rts: config.otherLineHigh,
      dtr: config.otherLineHigh,
      [config.method]: keyed !== config.inverted,
    });
    await ptt.set(true);
    await ptt.set(false);
    expect(lines).toEqual([levels(false), levels(true), levels(false)]);
    expect(opened[0].settings.hupcl, "closing the port may drop the lines only if that releases").toBe(
      !config.inverted,
    );
  },
);

test("opens only the port that it is given, once, for CAT, PTT and a relay together", async () => {
  const { ptt, rig, sequencers, opened, lines, close } = wire({
    ptt: { method: "rts" },
    rig: { kind: "kenwood", path: "COM1", baudRate: 38_400 },
    steps: [{ path: "COM1", line: "dtr" }],
  });
  expect(opened).toEqual([]);
  await sequencers[0][0].line.set(true);
  for (const keyed of [true, false, true]) await ptt.set(keyed);
  await expect(rig.readFrequency()).rejects.toThrow("does not answer");
  expect(opened.map(({ path, baudRate }) => [path, baudRate])).toEqual([["COM1", 38_400]]);
  expect(lines.at(-1)).toEqual({ rts: true, dtr: true });
  await close();
  expect(opened[0].isOpen).toBe(false);
});

test("gives a shared port the radio's stop bits, even when PTT opens it first", async () => {
  const { ptt, opened, close } = wire({ ptt: { method: "rts" }, rig: { kind: "ft817", path: "COM1" } });
  await ptt.set(false);
  expect(opened[0].settings.stopBits).toBe(2);
  await close();
});

test("holds a CAT port's lines high when asked, but never the line that keys", async () => {
  const { ptt, lines, close } = wire({
    ptt: { method: "rts" },
    rig: { kind: "icom", path: "COM1", rtsHigh: true, dtrHigh: true },
  });
  await ptt.read();
  expect(lines[0]).toEqual({ rts: false, dtr: true });
  await close();
});

test("notices a port that is unplugged while keyed, and brings it back released", async () => {
  const { ptt, opened, lines } = wire({ ptt: { method: "rts" } });
  await ptt.set(true);
  await new Promise((closed) => opened[0].close(closed));
  await expect(ptt.read()).rejects.toThrow("unplugged");
  lines.length = 0;
  await ptt.set(false);
  expect(new Set(lines.map(({ rts }) => rts))).toEqual(new Set([false]));
});

test("refuses a sequencer step on the PTT's own line", async () => {
  const { sequencers } = wire({ ptt: { method: "rts" }, steps: [{ name: "Preamp", path: "COM1", line: "rts" }] });
  await expect(sequencers[0][0].line.set(true)).rejects.toThrow('"Preamp" is on the PTT\'s own line');
});

const NO_BREAK = "Error: Operation not supported, cannot set";

test("closes a PTT port whose lines cannot be set, and never opens it again, even for CAT", async () => {
  const { ptt, rig, opened } = wire({ ptt: { method: "rts" }, rig: { kind: "icom", path: "COM1" }, refusal: NO_BREAK });
  for (const act of [() => ptt.set(false), () => ptt.read(), () => ptt.set(true)]) {
    await expect(act()).rejects.toThrow("no RTS or DTR");
  }
  expect(opened.map(({ isOpen }) => isOpen)).toEqual([false]);
  await expect(rig.readFrequency()).rejects.toThrow("no RTS or DTR");
  expect(opened).toHaveLength(1);
});

test.each([
  { method: "dtr", inverted: false, risesOnOpening: false },
  { method: "rts", inverted: false, risesOnOpening: false },
  { method: "dtr", inverted: true, risesOnOpening: true },
])(
  "on Windows, opens a port for $method, inverted $inverted, with DTR at its rest",
  async ({ risesOnOpening, ...config }) => {
    const { ptt, opened } = wire({ ptt: config, platform: "win32" });
    await ptt.read();
    expect(opened[0].settings.hupcl).toBe(risesOnOpening);
  },
);

test("leaves such a port open if high is its rest, because closing it would key", async () => {
  const { ptt, opened } = wire({ ptt: { method: "rts", inverted: true }, refusal: NO_BREAK });
  await expect(ptt.set(true)).rejects.toThrow("no RTS or DTR");
  expect(opened.map(({ isOpen }) => isOpen)).toEqual([true]);
});

test.runIf(process.platform === "linux")(
  "a real port is told not to drop a line that would key by dropping",
  async () => {
    const { path, stop } = await startSerialRadio("ts590");
    onTestFinished(stop);
    const stty = (option) => execFileSync("stty", ["-F", path, option], { encoding: "utf8" });
    // As a serial port starts out, and a pty does not.
    stty("hupcl");
    const ports = new SerialPorts();
    ports.plan(path, { holdOnClose: true });
    await (await ports.open(path)).release();
    await expect.poll(() => stty("-a"), { timeout: 5000 }).toContain("-hupcl");
  },
);
