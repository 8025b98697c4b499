import type { ComponentType } from "react";
import { Guard } from "../ui/guard.tsx";
import { Tabs, useRoute } from "../ui/index.ts";
import { BurstsTool } from "./bursts/bursts-tool.tsx";
import { PlannerTool } from "./bursts/planner-tool.tsx";
import { CameraTool } from "./camera/camera-tool.tsx";
import { FiltersTool } from "./colour/filters-tool.tsx";
import { W9ntpTool } from "./colour/w9ntp-tool.tsx";
import { StandardsTool } from "./compare/standards-tool.tsx";
import { StoreTool } from "./compare/store-tool.tsx";
import { WheelTool } from "./compare/wheel-tool.tsx";
import { MonitorTool } from "./monitor/monitor-tool.tsx";
import { openTool, TOOLS, type ToolId, toolNamed } from "./tools.ts";

const VIEWS: Record<ToolId, ComponentType> = {
  camera: CameraTool,
  bursts: BurstsTool,
  planner: PlannerTool,
  monitor: MonitorTool,
  standards: StandardsTool,
  wheel: WheelTool,
  w9ntp: W9ntpTool,
  filters: FiltersTool,
  store: StoreTool,
};

export function ConverterWorkspace() {
  const tool = toolNamed(useRoute().params.tool);
  const View = VIEWS[tool];
  return (
    <Tabs label="Tools" value={tool} onChange={openTool} tabs={TOOLS}>
      <Guard key={tool}>
        <View />
      </Guard>
    </Tabs>
  );
}
