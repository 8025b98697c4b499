import react from "@vitejs/plugin-react";
import { defineConfig } from "vite";

export default defineConfig({
  root: "renderer",
  plugins: [react()],
  // The studio's content security policy forbids eval, which cbor-x would otherwise try.
  resolve: { alias: { "cbor-x": "cbor-x/index-no-eval" } },
  build: {
    outDir: "../dist/studio",
    emptyOutDir: true,
    license: { fileName: "third-party-licences.md" },
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 1500,
    reportCompressedSize: false,
    // satellite.js has optional WebAssembly runtimes that need Node.
    rolldownOptions: { external: [/^#wasm-/] },
  },
});
