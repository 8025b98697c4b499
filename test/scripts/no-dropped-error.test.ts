import { spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, it, onTestFinished } from "vitest";

const ROOT = join(import.meta.dirname, "../..");
const BIOME = createRequire(import.meta.url).resolve("@biomejs/biome/bin/biome");

const BAD = [
  "try { work(); } catch { rest(); }",
  "try { work(); } catch {} finally { rest(); }",
  "try { work(); } catch (error) { rest(); }",
  "try { work(); } catch (error) { rest(other.error, { error: 1 }); }",
  "try { work(); } catch (_error) { report(_error); }",
  "work.catch(() => {});",
  "work?.catch(() => undefined);",
  "work.catch((_) => 1);",
  "work.catch(error => 1);",
  "work.catch(async (error: Error) => { await rest(); });",
  "work.catch(function () { rest(); });",
  "work.catch(({ message }) => rest());",
  'work.catch((error) => { socket.on("error", () => {}); report(error); });',
  "work.then(rest, () => {});",
  'socket.on("error", () => {}).unref();',
  'socket.once("error", (error) => rest());',
  'image.addEventListener("error", () => rest(), { once: true });',
  "await Promise.allSettled(jobs);",
  "void Promise.allSettled(jobs);",
  "Promise.allSettled(jobs).then(() => rest());",
];

const GOOD = [
  "try { work(); } catch (error) { report(error); }",
  "try { work(); } catch (cause) { throw new Error('No.', { cause }); }",
  "try { work(); } finally { rest(); }",
  "work.catch(error => report(error));",
  "work.catch(function (error) { report(error); });",
  "work.catch(({ name, message }) => report(message));",
  "work.catch(report);",
  'work.catch(expecting("ENOENT"));',
  "work.then(() => {});",
  "work.then(() => {}, (error) => report(error));",
  'socket.on("close", () => {});',
  "z.number().nullable().catch(null);",
  "report(await Promise.allSettled(jobs));",
  "Promise.allSettled(jobs).then((outcomes) => report(outcomes));",
];

/** The lines that the project's own configuration refuses for dropping an error, in a file at `path`. */
function refused(path, lines) {
  const folder = mkdtempSync(join(tmpdir(), "afterglow-lint-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const name of ["biome.json", "scripts/lint"]) cpSync(join(ROOT, name), join(folder, name), { recursive: true });
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), lines.join("\n"));
  const args = [BIOME, "lint", "--vcs-enabled=false", "--reporter=github", "--max-diagnostics=none", path];
  const { stdout } = spawnSync(process.execPath, args, { cwd: folder, encoding: "utf8" });
  return [...stdout.matchAll(/^::error title=plugin,.*?,line=(\d+),/gm)].map(([, line]) => lines[line - 1]);
}

it.each(["core/sample.ts", "renderer/sample.tsx"])(
  "refuses each way of dropping an error in %s, and no other",
  (path) => {
    expect(refused(path, [...GOOD, ...BAD]).sort()).toEqual(BAD.toSorted());
  },
);
