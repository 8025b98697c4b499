import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { packages } from "../package-lock.json";

const notices = readFileSync("THIRD-PARTY.md", "utf8");
const shipped = Object.entries(packages)
  .filter(([path, { dev }]) => path && !dev)
  .map(([path, { license }]) => ({ name: path.split("node_modules/").at(-1), license }));

it("the notices name every shipped package that is not under an MIT or ISC licence", () => {
  const named = [...notices.matchAll(/`([^`]+)`/g)].map(([, name]) => new RegExp(`^${name.replace("*", ".*")}$`));
  const others = shipped.filter(({ license }) => !["MIT", "ISC"].includes(license));
  expect(others.length).toBeGreaterThan(0);
  expect(others.filter(({ name }) => !named.some((pattern) => pattern.test(name)))).toEqual([]);
});

it("nothing shipped is under the GPL", () => {
  expect(shipped.filter(({ license }) => /(?<!L)GPL/.test(license))).toEqual([]);
});

it("the lock file keeps npm 10 from compiling better-sqlite3", () => {
  expect(packages["node_modules/better-sqlite3"].gypfile, "Run `npm run dependencies`").toBe(false);
});
