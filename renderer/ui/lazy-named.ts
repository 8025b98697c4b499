import { type ComponentType, lazy } from "react";

/** `lazy()` for a named export: `lazyNamed(async () => (await import("./log.tsx")).Log)`. */
export const lazyNamed = <Props extends object>(load: () => Promise<ComponentType<Props>>) =>
  lazy(async () => ({ default: await load() }));
