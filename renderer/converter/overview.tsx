import {
  Aperture,
  Blend,
  Calculator,
  Camera,
  Disc3,
  type LucideIcon,
  MemoryStick,
  Monitor,
  Palette,
  Play,
  Repeat2,
} from "lucide-react";
import { Button } from "../ui/index.ts";
import { addressOf } from "../ui/navigation.ts";
import styles from "./overview.module.css";
import { trySample } from "./samples.ts";
import { TOOL_GROUPS, TOOLS, type Tool, type ToolId } from "./tools.ts";

const ICONS: Record<ToolId, LucideIcon> = {
  camera: Camera,
  bursts: Aperture,
  planner: Calculator,
  monitor: Monitor,
  w9ntp: Palette,
  filters: Blend,
  standards: Repeat2,
  wheel: Disc3,
  store: MemoryStick,
};

function Card({ tool: { id, label, purpose, sample } }: { tool: Tool }) {
  const Icon = ICONS[id];
  return (
    <li className={styles.card}>
      <Icon aria-hidden />
      <a href={addressOf("converter", { tool: id })}>{label}</a>
      <p>{purpose}</p>
      <div className="row">
        <Button small icon={Play} aria-label={`Try a sample: ${label}`} onClick={() => trySample(id)}>
          Try a sample
        </Button>
        <span className="truncate">{sample}</span>
      </div>
    </li>
  );
}

export function Overview() {
  return (
    <div className={styles.overview}>
      <p className="dim">
        Cameras, old monitors and experiments with video. None is needed to receive or to answer a picture.
      </p>
      {TOOL_GROUPS.map((group) => (
        <section key={group} aria-label={group}>
          <h2 className="heading">{group}</h2>
          <ul>
            {TOOLS.filter((tool) => tool.group === group).map((tool) => (
              <Card key={tool.id} tool={tool} />
            ))}
          </ul>
        </section>
      ))}
    </div>
  );
}
