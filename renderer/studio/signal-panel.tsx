import { Panel } from "../ui/index.ts";

export function SignalPanel() {
  return <Panel title="Signal">{null}</Panel>;
}
