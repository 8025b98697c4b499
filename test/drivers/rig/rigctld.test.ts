import { expect, onTestFinished, test, vi } from "vitest";
import { rigConfigSchema } from "../../../core/radio/rig-config.ts";
import { openRig } from "../../../drivers/rig/open-rig.ts";
import { listHamlibModels } from "../../../drivers/rig/rigctld-daemon.ts";
import { freePort, isListening, startRigctld } from "../../support/hamlib.ts";
import { startSerialRadio } from "../../support/serial-radios.ts";

function open(config, surroundings) {
  const rig = openRig(rigConfigSchema.parse(config), surroundings);
  onTestFinished(() => rig.close());
  return rig;
}

async function join(options) {
  const daemon = await startRigctld(options);
  onTestFinished(daemon.stop);
  return { daemon, rig: open({ kind: "rigctld", port: daemon.port }) };
}

test.each([[["-P", "RIG"]], [["-P", "RIG", "--vfo"]]])("drives a real rigctld started with %j", async (options) => {
  const { rig } = await join(options);
  await rig.setFrequency(435_640_000.4);
  await rig.setMode("PKTFM");
  await rig.setSplit({ hz: 145_965_000, mode: "LSB" });
  await rig.setPower(0.25);
  await rig.setTone(67);
  expect([await rig.readFrequency(), await rig.readMode()]).toEqual([435_640_000, "PKTFM"]);
  expect([await rig.readSplit(), await rig.readPower()]).toEqual([145_965_000, 0.25]);
  await rig.setPtt(true);
  expect(await rig.readPtt()).toBe(true);
  await rig.setPtt(false);
  await rig.setSplit(null);
  expect([await rig.readPtt(), await rig.readSplit()]).toEqual([false, null]);
});

test("says how to start a rigctld that has no PTT", async () => {
  const { rig } = await join([]);
  await expect(rig.setPtt(true)).rejects.toThrow("-P RIG");
});

test("reconnects to a rigctld that has been restarted", async () => {
  const { rig, daemon } = await join();
  await rig.readFrequency();
  await daemon.stop();
  await expect(rig.readFrequency()).rejects.toMatchObject({ fault: "unreachable" });
  await daemon.start();
  await rig.setFrequency(14_230_000);
  expect(await daemon.ask("f")).toBe("14230000");
});

test("starts its own rigctld for a serial radio, replaces it when it dies, and ends it on closing", async () => {
  const radio = await startSerialRadio("ts590");
  onTestFinished(radio.stop);
  const port = await freePort();
  const pids = [];
  const rig = open(
    { kind: "hamlib", hamlibModel: 2031, path: radio.path, port },
    { onDaemon: (pid) => pids.push(pid) },
  );
  expect(await rig.readFrequency()).toBe(14_230_000);
  process.kill(pids[0], "SIGKILL");
  await vi.waitFor(() => rig.setFrequency(21_340_000), { timeout: 30_000 });
  expect(radio.panel.vfos[0].hz).toBe(21_340_000);
  await rig.close();
  expect(await isListening(port)).toBe(false);
});

test("keys a TS-590 for its data input through Hamlib", async () => {
  const { path, panel, stop } = await startSerialRadio("ts590");
  onTestFinished(stop);
  const rig = open({ kind: "hamlib", hamlibModel: 2031, path, port: await freePort() });
  await rig.setPtt(true);
  expect(panel).toMatchObject({ keyed: true, input: "data" });
  expect(await rig.identify()).toMatchObject({ modelId: "ts-590s", support: "server", keysDataInput: true });
});

test("reads power and ALC through Hamlib as our own driver does", async () => {
  const { path, stop } = await startSerialRadio("ic7300");
  onTestFinished(stop);
  const rig = open({ kind: "hamlib", hamlibModel: 3073, path, port: await freePort() });
  await rig.setPtt(true);
  expect(await rig.readMeters()).toEqual({ powerShare: 1, alcShare: 0.5 });
});

test("starts its own rigctld for a radio that is on a network, and has no lines to set", async () => {
  const { daemon } = await join();
  const rig = open({ kind: "hamlib", hamlibModel: 2, path: `127.0.0.1:${daemon.port}`, port: await freePort() });
  await rig.setFrequency(7_165_000);
  expect(await daemon.ask("f")).toBe("7165000");
});

test("joins a rigctld that is already on its port, and leaves it running", async () => {
  const { daemon } = await join();
  const onDaemon = vi.fn();
  const rig = open({ kind: "hamlib", port: daemon.port }, { onDaemon });
  await rig.setFrequency(7_165_000);
  await rig.close();
  expect(onDaemon).not.toHaveBeenCalled();
  expect(await daemon.ask("f")).toBe("7165000");
});

test("says so when Hamlib is not installed", async () => {
  vi.stubEnv("PATH", "");
  onTestFinished(() => void vi.unstubAllEnvs());
  await expect(open({ kind: "hamlib", port: await freePort() }).readFrequency()).rejects.toThrow("not installed");
  expect(await listHamlibModels()).toBeNull();
});

test("lists Hamlib's radios by name", async () => {
  expect(await listHamlibModels()).toContainEqual({ model: 3073, name: "Icom IC-7300" });
});
