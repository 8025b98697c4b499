import { Panel } from "../ui/index.ts";

export function IncomingPanel() {
  return <Panel title="Receive">{null}</Panel>;
}
