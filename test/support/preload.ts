import { execFileSync } from "node:child_process";
import { mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";

/** Builds one of the C files here. A process given `env` runs on it, and `lines()` is what it has logged since. */
export function preload(name, logVariable) {
  const folder = mkdtempSync(join(tmpdir(), "afterglow-preload-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }));
  const [library, log] = [join(folder, `${name}.so`), join(folder, "log.txt")];
  execFileSync("cc", ["-shared", "-fPIC", "-o", library, join(import.meta.dirname, `${name}.c`)]);
  writeFileSync(log, "");
  return {
    env: { LD_PRELOAD: library, [logVariable]: log },
    lines: () => readFileSync(log, "utf8").split("\n").slice(0, -1),
  };
}

/** RTS and DTR for ptys, with a meter on them. */
export function modemLines(quirk = "") {
  const { env, lines } = preload("modem-lines", "MODEM_LINES");
  const changes = () =>
    lines().map((line) => {
      const [port, rts, dtr, cause] = line.split(" ");
      return { port, rts: rts === "1", dtr: dtr === "1", cause };
    });
  const levelsOf = (path) => changes().findLast(({ port }) => port === realpathSync(path)) ?? {};
  return { env: { ...env, MODEM_QUIRK: quirk }, changes, levelsOf };
}
