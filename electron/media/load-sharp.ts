import module from "node:module";

/**
 * Electron on Linux has the system's GLib loaded, and sharp's native build crashes the process on meeting it. With that
 * build out of sight, sharp takes its WebAssembly one.
 */
function hideNativeBuild() {
  return module.registerHooks({
    resolve(specifier, context, next) {
      if (/^@img\/sharp-linux.*\/sharp\.node$/.test(specifier))
        throw new Error(`${specifier} is unsafe under Electron.`);
      return next(specifier, context);
    },
  });
}

let loading: Promise<typeof import("sharp").default> | undefined;

/** The only way to sharp. It is loaded at first use, because that takes a tenth of a second. */
export function loadSharp() {
  if (!loading) {
    const hooks = process.versions.electron && process.platform === "linux" ? hideNativeBuild() : undefined;
    loading = import("sharp").then(({ default: sharp }) => sharp).finally(() => hooks?.deregister());
  }
  return loading;
}
