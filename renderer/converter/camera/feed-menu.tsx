import { ChevronDown } from "lucide-react";
import { PATTERNS } from "../../../core/camera/patterns.ts";
import { chooseFiles } from "../../station/files.ts";
import { useQuery } from "../../station/use-query.ts";
import { Button, Menu } from "../../ui/index.ts";
import { startCamera, useCamera } from "../parts/camera.ts";
import { MOVING_SCENE } from "../parts/feeds.ts";

export const startWebcam = (deviceId?: string) => startCamera({ kind: "webcam", deviceId });
export const startScene = () => startCamera({ kind: "pattern", id: MOVING_SCENE });

export async function startVideoFile(): Promise<void> {
  const [file] = await chooseFiles({ accept: "video/*,.y4m" });
  if (file) await startCamera({ kind: "file", file });
}

/** Cameras have names only once one of them has been allowed. */
async function namedWebcams(): Promise<MediaDeviceInfo[]> {
  const devices = (await navigator.mediaDevices?.enumerateDevices()) ?? [];
  return devices.filter(({ kind, label }) => kind === "videoinput" && label);
}

export function FeedMenu() {
  const name = useCamera(({ feed }) => feed?.name);
  const { data: webcams = [] } = useQuery(namedWebcams, [name]);
  const items = [
    ...(webcams.length > 0 ? webcams : [{ label: "Webcam", deviceId: undefined }]).map(({ label, deviceId }) => ({
      label,
      onSelect: () => startWebcam(deviceId),
    })),
    { label: "Video file…", onSelect: startVideoFile },
    { label: "Moving test scene", onSelect: startScene },
    ...PATTERNS.map(({ id, name }) => ({ label: name, onSelect: () => startCamera({ kind: "pattern", id }) })),
  ];
  const trigger = (
    <Button small icon={ChevronDown} style={{ maxWidth: 170 }} title="Choose the source">
      <span className="truncate">{name ?? "Source"}</span>
    </Button>
  );
  return <Menu trigger={trigger} items={items} />;
}
