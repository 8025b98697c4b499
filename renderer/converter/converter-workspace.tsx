import { ChevronLeft, Play } from "lucide-react";
import type { ComponentType } from "react";
import { Guard } from "../ui/guard.tsx";
import { Button, goTo, Select, useRoute } from "../ui/index.ts";
import { BurstsTool } from "./bursts/bursts-tool.tsx";
import { PlannerTool } from "./bursts/planner-tool.tsx";
import { CameraTool } from "./camera/camera-tool.tsx";
import { FiltersTool } from "./colour/filters-tool.tsx";
import { W9ntpTool } from "./colour/w9ntp-tool.tsx";
import { StandardsTool } from "./compare/standards-tool.tsx";
import { StoreTool } from "./compare/store-tool.tsx";
import { WheelTool } from "./compare/wheel-tool.tsx";
import styles from "./converter.module.css";
import { MonitorTool } from "./monitor/monitor-tool.tsx";
import { Overview } from "./overview.tsx";
import { trySample } from "./samples.ts";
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

const TOOL_OPTIONS = TOOLS.map(({ id, label, group }) => ({ value: id, label, group }));

export function ConverterWorkspace() {
  const tool = toolNamed(useRoute().params.tool);
  if (!tool) return <Overview />;
  const View = VIEWS[tool.id];
  return (
    <div className={styles.stack}>
      <div className={styles.toolHead}>
        <Button variant="quiet" icon={ChevronLeft} onClick={() => goTo("converter")}>
          All tools
        </Button>
        <Select aria-label="Tool" value={tool.id} options={TOOL_OPTIONS} onChange={openTool} />
        <p className="dim grow-or-wrap">{tool.purpose}</p>
        <Button small icon={Play} title={tool.sample} onClick={() => trySample(tool.id)}>
          Try a sample
        </Button>
      </div>
      <div className={styles.tool}>
        <Guard key={tool.id}>
          <View />
        </Guard>
      </div>
    </div>
  );
}
