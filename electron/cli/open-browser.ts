import { spawn } from "node:child_process";

const OPENERS: Partial<Record<NodeJS.Platform, string[]>> = {
  darwin: ["open"],
  win32: ["rundll32", "url.dll,FileProtocolHandler"],
};

/** Does nothing where there is no screen: the address has been printed. */
export function openBrowser(url: string): void {
  const hasScreen = process.env.DISPLAY || process.env.WAYLAND_DISPLAY;
  const [command, ...args] = OPENERS[process.platform] ?? (hasScreen ? ["xdg-open"] : []);
  if (!command) return;
  spawn(command, [...args, url], { stdio: "ignore", detached: true })
    .on("error", ({ message }) => console.error(`No browser could be opened (${message}). Open the address yourself.`))
    .unref();
}
