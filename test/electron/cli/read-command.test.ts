import { spawnSync } from "node:child_process";
import { join } from "node:path";
import sharp from "sharp";
import { expect, it } from "vitest";
import { programPath } from "../../../drivers/process/child.ts";
import { backdropSvg, drawCard, sheetSvg } from "../../support/cards.ts";
import { scratchFolder } from "../../support/station.ts";

it("reads cards, finds nothing in a landscape or a sliver, and goes on past a bad file", {
  timeout: 120_000,
}, async () => {
  const folder = scratchFolder();
  const says = {
    from: "SM0XYZ",
    to: "IK1ABC",
    report: "575",
    colour: "#ff0",
    backdrop: '<rect width="320" height="256" fill="#357"/>',
  };
  const pictures = {
    "reply.jpg": sharp(Buffer.from(drawCard(2, undefined, { ...says, layout: "oneLine" }).svg)),
    "cq.png": sharp(Buffer.from(drawCard(3, undefined, { ...says, layout: "cq" }).svg)).resize(2000),
    "land.png": sharp(Buffer.from(sheetSvg(backdropSvg(4)))),
    "sliver.png": sharp(Buffer.from(sheetSvg(backdropSvg(4)))).resize(1200, 1, { fit: "fill" }),
  };
  for (const [name, image] of Object.entries(pictures)) await image.toFile(join(folder, name));
  const command = [programPath("afterglow.js"), "read", "missing.png", ...Object.keys(pictures), "--json"];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { cwd: folder, encoding: "utf8" });

  const nothing = { from: null, to: null, report: null, locator: null, text: null };
  expect(stdout.trim().split("\n").map(JSON.parse)).toMatchObject([
    { file: "reply.jpg", from: "SM0XYZ", to: "IK1ABC", report: "575", text: expect.stringMatching(/de SM0XYZ\n/) },
    { file: "cq.png", from: "SM0XYZ", to: null, report: null, cq: true },
    { file: "land.png", ...nothing },
    { file: "sliver.png", ...nothing },
  ]);
  expect(stderr).toMatch(/^missing.png does not exist[^\n]*\n$/);
  expect(status).toBe(2);
});
