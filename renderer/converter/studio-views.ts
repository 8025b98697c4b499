import type { ComponentType } from "react";
import { lazyNamed } from "../ui/lazy-named.ts";

/** Views that can take the place of the incoming picture in the Studio. */
export const STUDIO_VIEWS: { label: string; View: ComponentType }[] = [
  { label: "Monitor", View: lazyNamed(async () => (await import("./monitor/monitor-tool.tsx")).MonitorView) },
  { label: "Camera", View: lazyNamed(async () => (await import("./camera/camera-tool.tsx")).CameraView) },
];
