import { spawn } from "node:child_process";
import { hasCode } from "../../core/fault.ts";
import { launchWithNode } from "../../drivers/process/child.ts";
import type { Host } from "../station/host.ts";

const WINDOWS_AWAKE = `
$k = Add-Type -PassThru -Name K -MemberDefinition '[DllImport("kernel32")] public static extern int SetThreadExecutionState(int f);'
$k::SetThreadExecutionState(-2147483647); [Console]::In.ReadToEnd()`;

/** Each holds off sleep until its stdin closes, which also happens if we are killed. */
function inhibitor(reason: string): string[] {
  if (process.platform === "darwin") return ["caffeinate", "-i", "cat"];
  if (process.platform === "win32") {
    return ["powershell", "-NoProfile", "-EncodedCommand", Buffer.from(WINDOWS_AWAKE, "utf16le").toString("base64")];
  }
  return ["systemd-inhibit", "--what=sleep:idle", "--who=Afterglow", `--why=${reason}`, "cat"];
}

export const nodeHost: Host = {
  launch: launchWithNode,
  keepAwake(reason) {
    const [command, ...args] = inhibitor(reason);
    const child = spawn(command, args, { stdio: ["pipe", "ignore", "ignore"], windowsHide: true });
    // A system without the tool has no power manager for it to talk to either.
    child.on("error", (error) => hasCode(error, "ENOENT") || console.error("Sleep cannot be held off:", error)).unref();
    return () => void child.stdin.destroy();
  },
};
