import { goTo, routeOf } from "../ui/navigation.ts";

export const TOOLS = [
  { id: "camera", label: "Camera" },
  { id: "bursts", label: "Bursts" },
  { id: "planner", label: "Planner" },
  { id: "monitor", label: "Monitor" },
  { id: "standards", label: "Standards" },
  { id: "wheel", label: "Colour wheel" },
  { id: "w9ntp", label: "W9NTP colour" },
  { id: "filters", label: "Three shots" },
  { id: "store", label: "Frame store" },
] as const;

export type ToolId = (typeof TOOLS)[number]["id"];

export const toolNamed = (id: string | undefined): ToolId => TOOLS.find((tool) => tool.id === id)?.id ?? "camera";

export const currentTool = (): ToolId => toolNamed(routeOf(location.hash).params.tool);

export const openTool = (tool: ToolId): void => goTo("converter", { tool });
