import fs from "node:fs";
import module from "node:module";
import { attempt, messageOf } from "../../core/fault.ts";
import { InputError } from "../../core/input-error.ts";

const STANDARD_STREAMS = 3;

/**
 * Electron on Linux has the system's GLib loaded, and sharp's native build crashes the process on meeting it. With that
 * build out of sight, sharp takes its WebAssembly one. Returns a function that undoes this.
 */
function hideNativeBuild(): () => void {
  const hooks = module.registerHooks({
    resolve(specifier, context, next) {
      if (/^@img\/sharp-linux.*\/sharp\.node$/.test(specifier))
        throw new Error(`${specifier} is unsafe under Electron.`);
      return next(specifier, context);
    },
  });
  return () => hooks.deregister();
}

/**
 * sharp falls back on its WebAssembly build where a DLL is missing, as bcryptprimitives.dll is from Wine 8. That build
 * gives up if it cannot stat the standard streams, which it has no use for, and Wine cannot stat a write-only file.
 * Returns a function that undoes this.
 */
function vouchForStandardStreams(): () => void {
  const { fstatSync } = fs;
  const lenient = (descriptor: number, options?: fs.StatOptions) => {
    const stat = () => fstatSync(descriptor, options);
    if (descriptor >= STANDARD_STREAMS) return stat();
    return attempt(stat, "EBADF") ?? fs.statSync(process.execPath, options);
  };
  Object.assign(fs, { fstatSync: lenient });
  return () => void Object.assign(fs, { fstatSync });
}

function prepare(): (() => void) | undefined {
  if (process.platform === "win32") return vouchForStandardStreams();
  return process.versions.electron && process.platform === "linux" ? hideNativeBuild() : undefined;
}

async function load(): Promise<typeof import("sharp").default> {
  const undo = prepare();
  try {
    return (await import("sharp")).default;
  } catch (error) {
    throw new InputError(
      `sharp, the library that reads and writes pictures, did not load (${messageOf(error).split("\n")[0]}). Install Afterglow again.`,
      { cause: error },
    );
  } finally {
    undo?.();
  }
}

let loading: ReturnType<typeof load> | undefined;

/** The only way to sharp. It is loaded at first use, because that takes a tenth of a second. */
export function loadSharp() {
  loading ??= load();
  return loading;
}
