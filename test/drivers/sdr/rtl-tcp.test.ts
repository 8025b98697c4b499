import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { findProgram } from "../../../drivers/process/find-program.ts";
import { RtlTcp } from "../../../drivers/sdr/rtl-tcp.ts";
import { rtlTcpDaemon } from "../../../drivers/sdr/rtl-tcp-daemon.ts";
import { mockRtlTcp } from "../../support/mock-rtl-tcp.ts";
import { preload } from "../../support/preload.ts";

const TUNING = {
  centreHz: 137_650_000,
  sampleRateHz: 1_024_000,
  gainDb: 37.2,
  correctionPpm: -12,
  biasTee: true,
  directSampling: false,
};
const IGNORE = { onSamples() {}, onLost() {} };

async function freeAddress() {
  const { address, close } = await mockRtlTcp();
  await close();
  return address;
}

function program(source) {
  const folder = mkdtempSync(join(tmpdir(), "afterglow-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "rtl_tcp.cjs");
  writeFileSync(path, `#!${process.execPath}\n${source}`);
  chmodSync(path, 0o755);
  return path;
}

describe("rtl_tcp", () => {
  it("is tuned once it has greeted, and has its bias tee switched off at the end", async () => {
    const { address, commands } = await mockRtlTcp();
    const stream = await new RtlTcp(address).open(TUNING, IGNORE);
    expect(stream.tunerName).toBe("R820T");
    await stream.close();
    await expect
      .poll(() => commands)
      .toEqual([
        [9, 0],
        [2, 1_024_000],
        [5, -12],
        [3, 1],
        [4, 372],
        [14, 1],
        [1, 137_650_000],
        [14, 0],
      ]);
  });

  it.each([
    ["a V3", 5, 2],
    ["a V4", 6, 0],
  ])("asked for direct sampling, %s (tuner %i) is given branch %i, ahead of the rate", async (_, tuner, branch) => {
    const { address, commands } = await mockRtlTcp(Buffer.from([...Buffer.from("RTL0"), 0, 0, 0, tuner, 0, 0, 0, 29]));
    await (await new RtlTcp(address).open({ ...TUNING, biasTee: false, directSampling: true }, IGNORE)).close();
    await expect.poll(() => commands.length).toBeGreaterThan(1);
    expect(commands.slice(0, 2)).toEqual([
      [9, branch],
      [2, 1_024_000],
    ]);
  });

  it.runIf(process.platform === "linux" && findProgram("rtl_tcp"))(
    "lets the real rtl_tcp switch the bias tee off before ending it",
    async () => {
      const dongle = preload("dongle", "DONGLE");
      for (const [name, value] of Object.entries(dongle.env)) vi.stubEnv(name, value);
      onTestFinished(() => void vi.unstubAllEnvs());
      const sdr = new RtlTcp(await freeAddress());
      onTestFinished(() => sdr.release());
      const stream = await sdr.open(TUNING, IGNORE);
      await expect.poll(() => dongle.lines().at(-1)).toBe("bias tee on");
      await stream.close();
      await sdr.release();
      expect(dongle.lines().at(-1)).toBe("bias tee off");
    },
  );

  it("hands over the samples that share a packet with the greeting, and says when the stream breaks", async () => {
    const { address, clients } = await mockRtlTcp(Buffer.from("RTL0\0\0\0\x06\0\0\0\0abc", "latin1"));
    const [samples, problems] = [[], []];
    await new RtlTcp(address).open(TUNING, {
      onSamples: (bytes) => samples.push(bytes),
      onLost: (text) => problems.push(text),
    });
    clients[0].end("def");
    await expect.poll(() => problems).toEqual([expect.stringMatching(/closed the connection/)]);
    expect(Buffer.concat(samples).toString()).toBe("abcdef");
  });

  it("sends no command to a server of another kind", async () => {
    const { address, commands } = await mockRtlTcp(Buffer.from("220 something else\r\n"));
    await expect(new RtlTcp(address).open(TUNING, IGNORE)).rejects.toThrow(/is not rtl_tcp/);
    expect(commands).toEqual([]);
  });

  it("is started on loopback when none answers, and ended afterwards", async () => {
    const path = program(`const [, , , host, , port] = process.argv;
      require("fs").writeFileSync(__filename + ".ran", JSON.stringify([process.pid, host]));
      require("net").createServer((client) => client.on("error", () => {}).write("RTL0" + "\\0".repeat(8))).listen(port, host);`);
    const sdr = new RtlTcp(await freeAddress(), rtlTcpDaemon(path));
    onTestFinished(() => sdr.release());
    await (await sdr.open(TUNING, IGNORE)).close();
    const [pid, host] = JSON.parse(readFileSync(`${path}.ran`, "utf8"));
    await sdr.release();
    expect(host).toBe("127.0.0.1");
    expect(() => process.kill(pid, 0)).toThrow();
  });

  it("says whether the program or the dongle is missing", async () => {
    const open = async (path) => new RtlTcp(await freeAddress(), rtlTcpDaemon(path)).open(TUNING, IGNORE);
    const exits = program("process.exit(1)");
    await expect(open(`${exits}.absent`)).rejects.toThrow(/not installed/);
    await expect(open(exits)).rejects.toThrow(/no dongle/);
  });
});
