import { Panel } from "../ui/index.ts";

export function RecentStrip() {
  return <Panel title="Recent">{null}</Panel>;
}
