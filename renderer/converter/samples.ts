/** Something for each tool to work on, with no camera, radio or file at hand. */
import { api, currentSettings, onEvent } from "../station/api.ts";
import { toast } from "../ui/index.ts";
import { planSample } from "./bursts/planner-tool.tsx";
import { startScene } from "./camera/feed-menu.tsx";
import { takeSampleShots } from "./colour/filters-tool.tsx";
import { useFootage } from "./compare/footage.tsx";
import { stopCamera, useCamera } from "./parts/camera.ts";
import { chooseScene } from "./parts/picture-source.tsx";
import { useChosenBurst } from "./parts/shelf.tsx";
import { openTool, type ToolId } from "./tools.ts";

const FRAMES_BEFORE_SAMPLE = 10;

async function catchBurst(): Promise<void> {
  await startScene();
  toast("Catching a burst from the test scene…");
  const scene = useCamera.getState().feed;
  const wanted = Math.min(FRAMES_BEFORE_SAMPLE, currentSettings().converter.capture.framesBefore);
  const stopListening = onEvent("converter", "burstSaved", (name) => {
    useChosenBurst.setState({ name });
    void stopCamera();
  });
  let triggered = false;
  const stopWatching = useCamera.subscribe(({ feed, view }) => {
    if (feed !== scene) {
      stopListening();
      stopWatching();
    } else if (!triggered && view && view.framesReady >= wanted) {
      triggered = true;
      void api.converter.trigger("key");
    }
  });
}

const SAMPLES: Record<ToolId, () => unknown> = {
  camera: startScene,
  bursts: catchBurst,
  planner: planSample,
  monitor: () => api.converter.playSample(),
  w9ntp: chooseScene,
  filters: takeSampleShots,
  standards: () => useFootage.setState({ standards: undefined }),
  wheel: () => useFootage.setState({ wheel: undefined }),
  store: chooseScene,
};

export function trySample(tool: ToolId): unknown {
  openTool(tool);
  return SAMPLES[tool]();
}
