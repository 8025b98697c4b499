import { accessSync, constants, existsSync, readdirSync } from "node:fs";
import { delimiter, join } from "node:path";

/** A desktop app does not inherit the shell's PATH, and Hamlib's installer for Windows adds nothing to it. */
function installersFolders(): string[] {
  if (process.platform !== "win32") return ["/opt/homebrew/bin", "/usr/local/bin"];
  return ["C:/Program Files", "C:/Program Files (x86)"].filter(existsSync).flatMap((folder) =>
    readdirSync(folder)
      .filter((name) => /^hamlib/i.test(name))
      .map((name) => join(folder, name, "bin")),
  );
}

function isExecutable(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return true;
  } catch {
    return false;
  }
}

/** Where another program, such as rigctld, is installed. */
export function findProgram(name: string): string | undefined {
  const file = process.platform === "win32" ? `${name}.exe` : name;
  const folders = [...(process.env.PATH ?? "").split(delimiter).filter(Boolean), ...installersFolders()];
  return folders.map((folder) => join(folder, file)).find(isExecutable);
}
