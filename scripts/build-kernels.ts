/** Compiles each AssemblyScript file to WebAssembly SIMD, embedded in a module so that every bundler can carry it. */
import { existsSync, globSync, statSync, writeFileSync } from "node:fs";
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

for (const source of globSync("core/dsp/kernels/assembly/*.ts")) {
  const target = `core/dsp/kernels/${basename(source, ".ts")}.generated.ts`;
  if (existsSync(target) && statSync(target).mtimeMs > statSync(source).mtimeMs) continue;
  const base64 = Buffer.from(await compile(source)).toString("base64");
  writeFileSync(target, `export const WASM_BASE64: string = "${base64}";\n`);
}
