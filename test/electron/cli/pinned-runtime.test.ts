import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { programPath } from "../../../drivers/process/child.ts";
import { judgeNode } from "../../../drivers/process/node-versions.ts";
import { stationFolder } from "../../support/station.ts";

it.each([
  ["20.20.2", "too old"],
  ["22.11.0", "too old"],
  ["22.15.0", "works"],
  ["24.0.0", "works"],
  ["26.3.1", "untried"],
  ["26.4.0", "slow serial ports"],
  ["28.0.0", "slow serial ports"],
])("Node %s: %s", (version, verdict) => expect(judgeNode(version)).toBe(verdict));

/** `doctor`, started on what claims to be that Node. `isPinned` makes it the only Node to be had. */
function doctorOn(version, { isPinned = false } = {}) {
  const disguise = `Object.defineProperty(process.versions, "node", { value: "${version}" });
    ${isPinned ? "" : `process.execPath = process.execPath.replace("/bin/", "/bin/./");`}`;
  const args = ["--import", `data:text/javascript,${encodeURIComponent(disguise)}`, programPath("afterglow.js")];
  const command = [...args, "doctor", "--json", "--data", stationFolder()];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: "utf8" });
  return { status, stderr, ...(stdout && JSON.parse(stdout)) };
}

it.each(["20.20.2", "26.15.1"])("Node %s hands over to the pinned Node", (version) => {
  expect(doctorOn(version).versions.Node).toBe(process.versions.node);
});

it("Node 22 runs the command itself", () => {
  expect(doctorOn("22.24.0").versions.Node).toBe("22.24.0");
});

it("with no other Node, one too old is refused and one too new is reported", () => {
  expect(doctorOn("20.20.2", { isPinned: true })).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("use Node 24"),
  });
  const { checks, stderr } = doctorOn("26.15.1", { isPinned: true });
  expect(stderr).toContain("a serial port answers so late");
  expect(checks).toContainEqual(expect.objectContaining({ name: "Node", state: "problem" }));
});
