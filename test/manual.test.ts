import { existsSync, globSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it } from "vitest";

const PAGES = globSync(["README.md", "docs/**/*.md"]);
const SOURCES = globSync(["{core,drivers,electron,renderer,scripts}/**/*.{ts,tsx,js,grit}", "packaging/*.service"]);

const read = (path) => readFileSync(path, "utf8");
const proseOf = (page) => read(page).replace(/```.*?```/gs, "");
const found = (text, pattern) => [...text.matchAll(pattern)].map(([, part]) => part);

/** As GitHub makes it. */
const anchorOf = (heading) =>
  heading
    .toLowerCase()
    .replace(/[^\p{L}\p{N} _-]/gu, "")
    .replaceAll(" ", "-");

const LINKS = PAGES.flatMap((page) =>
  found(proseOf(page), /\]\((?!\w+:)([^)]+)\)/g).map((link) => {
    const [path, anchor] = link.split("#");
    return { page, target: path ? join(dirname(page), path) : page, anchor };
  }),
);

const hasAnchor = (page, anchor) => found(proseOf(page), /^#+ (.+)$/gm).some((heading) => anchorOf(heading) === anchor);

it("every relative link, anchor and image in the manual resolves", () => {
  expect(LINKS.length).toBeGreaterThan(PAGES.length);
  expect(LINKS.filter(({ target, anchor }) => !existsSync(target) || (anchor && !hasAnchor(target, anchor)))).toEqual(
    [],
  );
});

it("every page and image of the manual is linked to", () => {
  const targets = new Set(LINKS.map(({ target }) => target));
  expect(globSync("docs/**/*.*").filter((file) => !targets.has(file))).toEqual([]);
});

it("every page that the source names is there", () => {
  const named = SOURCES.flatMap((source) => found(read(source), /\b(docs\/[\w/-]+\.md)/g));
  expect(named.length).toBeGreaterThan(0);
  expect(named.filter((page) => !existsSync(page))).toEqual([]);
});
