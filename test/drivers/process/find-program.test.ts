import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { choosePlaces, findProgram, whyNotFound } from "../../../drivers/process/find-program.ts";
import { rtlTcpDaemon } from "../../../drivers/sdr/rtl-tcp-daemon.ts";
import { stationFolder } from "../../support/station.ts";

const { platform } = process;
const pretend = (value) => Object.defineProperty(process, "platform", { value });
let root;

function put(name, text = "") {
  const path = join(root, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, text, { mode: 0o755 });
  return path;
}

beforeEach(() => {
  root = stationFolder();
  vi.stubEnv("PATH", join(root, "path"));
});

afterEach(() => {
  pretend(platform);
  vi.unstubAllEnvs();
  choosePlaces({});
});

it("Settings come before the environment, and that before the PATH", () => {
  const [onPath, named, chosen] = ["path/rtl_tcp", "named/rtl_tcp", "chosen/bin/rtl_tcp"].map((name) => put(name));
  expect(findProgram("rtl_tcp")).toBe(onPath);
  vi.stubEnv("AFTERGLOW_RTL_TCP", named);
  expect(findProgram("rtl_tcp")).toBe(named);
  choosePlaces({ rtl_tcp: join(root, "chosen") });
  expect(findProgram("rtl_tcp")).toBe(chosen);
});

it("a wrong place is named, and is not quietly passed over for another copy", () => {
  put("path/rigctld");
  choosePlaces({ rigctld: join(root, "gone") });
  expect(findProgram("rigctld")).toBeUndefined();
  expect(whyNotFound("rigctld")).toContain(`no rigctld at ${join(root, "gone")}. Correct its place in Settings`);
});

it("takes WSJT-X's rigctld, but neither a program of another name nor a folder", () => {
  const copy = put("rigctld-wsjtx");
  choosePlaces({ rigctld: copy, ffmpeg: put("other") });
  put("path/rtl_tcp/readme");
  expect(["rigctld", "ffmpeg", "rtl_tcp"].map(findProgram)).toEqual([copy, undefined, undefined]);
});

it.each([
  ["rigctld", "Program Files/hamlib-w64-4.10/bin/rigctld.exe"],
  ["rtl_tcp", `rtl-sdr/${process.arch}/rtl_tcp.exe`],
  ["rtl_tcp", "me/radioconda/Library/bin/rtl_tcp.exe"],
  ["rtl_tcp", "stick/rtl_tcp.exe"],
  ["ffmpeg", "ffmpeg-7.1-essentials_build/bin/ffmpeg.exe"],
  ["ffmpeg", "local/Microsoft/WinGet/Links/ffmpeg.exe"],
])("on Windows, finds %s as %s", (name, where) => {
  const folders = { ProgramFiles: "Program Files", USERPROFILE: "me", LOCALAPPDATA: "local", SystemDrive: "" };
  for (const [variable, folder] of Object.entries({ ...folders, PORTABLE_EXECUTABLE_DIR: "stick" }))
    vi.stubEnv(variable, join(root, folder));
  put("Program Files/hamlib-w64-4.6/bin/rigctld.exe");
  const path = put(where);
  pretend("win32");
  expect(findProgram(name)).toBe(path);
});

it.each([
  ["linux", /apt install rtl-sdr/, /brew|Windows/],
  ["darwin", /brew install librtlsdr/, /apt |Windows/],
  ["win32", /C:\\rtl-sdr/, /apt |brew/],
])("on %s, a daemon that is missing gives that system's remedy alone", async (system, remedy, others) => {
  pretend(system);
  const { message } = await rtlTcpDaemon()
    .connect("rtl_tcp", { host: "127.0.0.1", port: 0 })
    .catch((error) => error);
  expect(message).toMatch(remedy);
  expect(message).toContain("AFTERGLOW_RTL_TCP");
  expect(message).not.toMatch(others);
});

it("a daemon that is there and will not start is not called missing", async () => {
  const path = put("path/rtl_tcp", "#!/no/such/interpreter\n");
  const connecting = rtlTcpDaemon().connect("rtl_tcp", { host: "127.0.0.1", port: 0 });
  await expect(connecting).rejects.toThrow(`${path} would not start`);
});
