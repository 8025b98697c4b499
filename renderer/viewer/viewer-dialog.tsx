import { useViewer } from "../pictures/open-viewer.ts";
import { Guard } from "../ui/guard.tsx";
import { lazyNamed } from "../ui/lazy-named.ts";

const Viewer = lazyNamed(async () => (await import("./viewer.tsx")).Viewer);

export function ViewerDialog() {
  const { id, among } = useViewer();
  return <Guard>{id && <Viewer id={id} among={among} />}</Guard>;
}
