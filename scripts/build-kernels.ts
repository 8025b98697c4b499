/** Compiles each AssemblyScript file to WebAssembly SIMD. That, and the network's weights, are embedded in modules so that every bundler can carry them. */
import { existsSync, globSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { basename } from "node:path";

const FLAGS = ["-O3", "--noAssert", "--runtime", "stub", "--enable", "simd", "--use", "abort=", "--initialMemory", "1"];

async function compile(source: string): Promise<Uint8Array> {
  const { default: asc } = await import("assemblyscript/asc");
  let binary: Uint8Array | undefined;
  const { error, stderr } = await asc.main([source, "--outFile", "kernel.wasm", ...FLAGS], {
    writeFile: (_name, contents) => {
      if (typeof contents !== "string") binary = contents;
    },
  });
  if (error || !binary) throw new Error(`${source} does not compile:\n${stderr}`);
  return binary;
}

/** The types come from the kernels' own signatures. Every number is a `number` outside, and an array is its address. */
function moduleText(name: string, source: string, binary: Uint8Array): string {
  const signatures = [...source.matchAll(/^export function (\w+\([^)]*\): \w+)/gm)].map(([, signature]) =>
    signature.replace(/: (usize|[iuf]\d+)\b/g, ": number").replace(/: bool\b/g, ": boolean"),
  );
  return `import { KernelModule } from "./kernel-module.ts";
export interface Kernels { ${signatures.join(";\n")} }
export const WASM_BASE64: string = "${Buffer.from(binary).toString("base64")}";
export const ${name}Kernels = new KernelModule<Kernels>(WASM_BASE64);
`;
}

const changedMs = (path: string) => statSync(path).mtimeMs;

const isFresh = (target: string, source: string): boolean =>
  existsSync(target) && changedMs(target) > Math.max(changedMs(source), changedMs(import.meta.filename));

for (const source of globSync("core/dsp/kernels/assembly/*.ts")) {
  const name = basename(source, ".ts");
  const target = `core/dsp/kernels/${name}.generated.ts`;
  if (!isFresh(target, source))
    writeFileSync(target, moduleText(name, readFileSync(source, "utf8"), await compile(source)));
}

const WEIGHTS = "core/sstv/receive/restore/learnt/weights";
if (!isFresh(`${WEIGHTS}.generated.ts`, `${WEIGHTS}.bin`)) {
  const base64 = readFileSync(`${WEIGHTS}.bin`, "base64");
  writeFileSync(`${WEIGHTS}.generated.ts`, `export const WEIGHTS_BASE64: string = "${base64}";\n`);
}
