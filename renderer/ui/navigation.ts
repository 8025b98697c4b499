import { useMemo, useSyncExternalStore } from "react";

export type WorkspaceId = "studio" | "satellites" | "weather" | "converter" | "archive" | "log" | "awards" | "settings";

export interface Route {
  workspace: string;
  params: Record<string, string | undefined>;
}

export const addressOf = (workspace: WorkspaceId, params: Record<string, string> = {}): string =>
  `#/${workspace}?${new URLSearchParams(params)}`.replace(/\?$/, "");

/** `goTo("settings", { section: "radio" })` */
export function goTo(workspace: WorkspaceId, params?: Record<string, string>): void {
  location.hash = addressOf(workspace, params);
}

export function routeOf(hash: string): Route {
  const [workspace, query] = hash.slice(2).split("?");
  return { workspace: workspace || "studio", params: Object.fromEntries(new URLSearchParams(query)) };
}

function subscribe(onChange: () => void): () => void {
  window.addEventListener("hashchange", onChange);
  return () => window.removeEventListener("hashchange", onChange);
}

export function useRoute(): Route {
  const hash = useSyncExternalStore(subscribe, () => location.hash);
  return useMemo(() => routeOf(hash), [hash]);
}
