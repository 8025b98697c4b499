import { spawn } from "node:child_process";
import type { SerialPort } from "serialport";

/**
 * Keeps a port's lines as they are when it closes. A port starts out set to drop them, and serialport can switch that
 * on but not off. Nothing need wait for this: the port stays open for as long as stty has it.
 */
export function holdLinesOnClose({ port }: SerialPort): void {
  const fd = port && "fd" in port ? port.fd : null;
  if (process.platform === "win32" || typeof fd !== "number") return;
  // Given as standard input, the port would be made blocking, for us too.
  spawn("sh", ["-c", "exec stty -hupcl <&3"], { stdio: ["ignore", "ignore", "ignore", fd] });
}
