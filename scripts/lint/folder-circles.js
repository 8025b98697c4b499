/**
 * Reads dependency-cruiser's JSON, prints its violations, and adds the rule that it lacks: no two sibling folders
 * may reach each other. Its own folder rule follows an import only to the innermost folder, so it misses a circle
 * that leaves by one subfolder and returns by another.
 */
import { json } from "node:stream/consumers";

const { modules, summary } = await json(process.stdin);

/** For each folder, the siblings that it imports, with one such import as evidence. */
const imports = new Map();
for (const { source, dependencies } of modules) {
  for (const { resolved } of dependencies) {
    const [from, to] = [source, resolved].map((path) => path.split("/").slice(0, -1));
    const depth = 1 + from.findIndex((name, at) => name !== to[at]);
    if (depth === 0 || depth > to.length) continue;
    const [folder, sibling] = [from, to].map((names) => names.slice(0, depth).join("/"));
    imports.set(folder, (imports.get(folder) ?? new Map()).set(sibling, `${source} → ${resolved}`));
  }
}

/** The imports along the shortest way from a folder back to itself. */
function circleFrom(start) {
  const ways = new Map([[start, []]]);
  for (const [folder, way] of ways) {
    for (const [sibling, evidence] of imports.get(folder) ?? []) {
      if (sibling === start) return [...way, evidence];
      if (!ways.has(sibling)) ways.set(sibling, [...way, evidence]);
    }
  }
}

const problems = summary.violations.map(({ rule, from, to }) => `${rule.name}: ${from} → ${to}`);
for (const folder of imports.keys()) {
  const circle = circleFrom(folder);
  if (circle) problems.push([`no-folder-circles: ${folder} reaches itself by`, ...circle].join("\n  "));
}
console.log(problems.join("\n") || `The imports of ${modules.length} modules keep the rules.`);
process.exitCode = problems.length > 0 ? 1 : 0;
