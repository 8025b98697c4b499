import { execFile } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { rotorConfigSchema } from "../../../core/orbit/rotor/config.ts";
import { openRotator } from "../../../drivers/rotator/open-rotator.ts";
import { startRotctld } from "../../support/hamlib.ts";
import { CONTROLLERS, K3NG_EASYCOMM, restartingOnOpen, startController } from "../../support/rotor-controllers.ts";

function open(config) {
  const rotator = openRotator(rotorConfigSchema.parse(config));
  onTestFinished(() => rotator.close());
  return rotator;
}

async function start(behaviour) {
  const controller = await startController(behaviour);
  onTestFinished(controller.close);
  return controller;
}

describe.each([
  ["gs-232a", 601, { azimuthDeg: 312, elevationDeg: 135 }],
  ["gs-232b", 603, { azimuthDeg: 7, elevationDeg: 5 }],
  ["easycomm", 202, { azimuthDeg: 123.4, elevationDeg: 45.6 }],
  ["rot2prog", 901, { azimuthDeg: -20.5, elevationDeg: 100.5 }],
])("%s over a pty", (kind, model, pose) => {
  test("Hamlib's rotctl drives the simulated controller", async () => {
    const { path, rotor } = await start(CONTROLLERS[kind]);
    const commands = ["P", pose.azimuthDeg, pose.elevationDeg, "p", "S"].map(String);
    const { stdout } = await promisify(execFile)("rotctl", ["-m", String(model), "-r", path, "--", ...commands]);
    expect(stdout.trim().split("\n").map(Number)).toEqual([pose.azimuthDeg, pose.elevationDeg]);
    await vi.waitFor(() => expect(rotor).toEqual({ ...pose, stops: 1 }), 10_000);
  });

  test("our driver moves, reads and stops it", async () => {
    const { path, rotor } = await start(CONTROLLERS[kind]);
    const rotator = open({ kind, path });
    await rotator.goTo(pose);
    const reading = await rotator.read();
    expect([reading.azimuthDeg, reading.elevationDeg]).toEqual([
      expect.closeTo(pose.azimuthDeg),
      expect.closeTo(pose.elevationDeg),
    ]);
    await rotator.stop();
    await vi.waitFor(() => expect(rotor).toEqual({ ...pose, stops: 1 }), 10_000);
  });

  test("Stop overtakes the moves that are waiting, and cancels them", async () => {
    const { path, rotor } = await start(CONTROLLERS[kind]);
    const rotator = open({ kind, path });
    await Promise.all([rotator.read(), rotator.goTo(pose), rotator.goTo(pose), rotator.stop()]);
    await rotator.read();
    expect(rotor).toEqual({ azimuthDeg: 0, elevationDeg: 0, stops: 1 });
  });
});

const replying = (kind, reply) => start({ ...CONTROLLERS[kind], answer: () => reply });

test.each([
  ["gs-232b", "AZ=123EL=045\r"],
  ["gs-232b", "\r\nAZ = 123   EL = 45\r\n"],
  ["gs-232a", "C2\r\n+0123+0045\r\n"],
  ["easycomm", "AZ123.0\nEL45.0\n"],
  ["easycomm", "UP000 XXX DN000 XXX EL45.0 AZ123.0\r\n"],
  ["rot2prog", Buffer.from([0xff, 0x57, 0x57, 4, 8, 3, 0, 1, 4, 0, 5, 0, 1, 0x20])],
])("%s understands the reply %j", async (kind, reply) => {
  const { path } = await replying(kind, reply);
  expect(await open({ kind, path }).read()).toEqual({ azimuthDeg: 123, elevationDeg: 45 });
});

test("drives K3NG's firmware, whose EasyComm names no axis", async () => {
  const rotator = open({ kind: "easycomm", path: (await start(K3NG_EASYCOMM)).path });
  await rotator.goTo({ azimuthDeg: 123, elevationDeg: 45 });
  expect(await rotator.read()).toEqual({ azimuthDeg: 123, elevationDeg: 45 });
});

test("a controller that restarts as its port opens is waited for, and gets the move that it ignored unless stopped", async () => {
  const pose = { azimuthDeg: 123, elevationDeg: 45 };
  const controllers = [
    await start(restartingOnOpen(CONTROLLERS["gs-232b"])),
    await start(restartingOnOpen(CONTROLLERS["gs-232b"])),
  ];
  const [moved, stopped] = controllers.map(({ path }) => open({ kind: "gs-232b", path }));
  await Promise.all([moved.goTo(pose), stopped.goTo(pose).then(stopped.stop)]);
  for (let readings = 0; readings < 40 && controllers[0].rotor.azimuthDeg === 0; readings++) {
    await Promise.all([moved.read(), stopped.read(), sleep(250)]);
  }
  expect([await moved.read(), await stopped.read()]).toEqual([pose, { azimuthDeg: 0, elevationDeg: 0 }]);
});

test("a GS-232's error prompt and a silent controller are each named", async () => {
  const [confused, silent] = [await replying("gs-232a", "?>"), await replying("gs-232a", undefined)];
  await expect(open({ kind: "gs-232a", path: confused.path }).read()).rejects.toThrow('answered "?>"');
  await expect(open({ kind: "gs-232a", path: silent.path }).read()).rejects.toMatchObject({ fault: "silent" });
});

test("a GS-232 is sent the overlap as it is, and a negative azimuth as a bearing", async () => {
  const { path } = await start(CONTROLLERS["gs-232b"]);
  const rotator = open({ kind: "gs-232b", path });
  for (const [azimuthDeg, sent] of [
    [440, 440],
    [-90, 270],
  ]) {
    await rotator.goTo({ azimuthDeg, elevationDeg: 0 });
    expect((await rotator.read()).azimuthDeg).toBe(sent);
  }
});

test("drives a real rotctld, and explains a position that it refuses", async () => {
  const daemon = await startRotctld();
  onTestFinished(daemon.stop);
  const rotator = open({ kind: "rotctld", port: daemon.port });
  await rotator.goTo({ azimuthDeg: 2.5, elevationDeg: 1.5 });
  await vi.waitFor(async () => expect(await rotator.read()).toEqual({ azimuthDeg: 2.5, elevationDeg: 1.5 }), {
    timeout: 20_000,
    interval: 200,
  });
  await expect(rotator.goTo({ azimuthDeg: 10, elevationDeg: 170 })).rejects.toThrow("refused the position");
  await rotator.stop();
});

test("writes a decimal point, and reads the comma of a rotctld in another locale", async () => {
  const heard = [];
  const server = createServer((socket) =>
    socket.on("data", (bytes) => {
      heard.push(String(bytes));
      socket.write(String(bytes) === "p\n" ? "123,50\n45,25\n" : "RPRT 0\n");
    }),
  ).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  const rotator = open({ kind: "rotctld", port: server.address().port });
  await rotator.goTo({ azimuthDeg: 1e-9, elevationDeg: 12.34 });
  expect(await rotator.read()).toEqual({ azimuthDeg: 123.5, elevationDeg: 45.25 });
  expect(heard[0]).toBe("P 0.0 12.3\n");
});
