import { Archive, Download, Layers, Map as MapIcon } from "lucide-react";
import type { Picture } from "../../core/picture.ts";
import { fileNameTime } from "../../core/picture-file-name.ts";
import { type MapFrame, worldFile } from "../../core/weather/map/projection.ts";
import { openViewer } from "../pictures/open-viewer.ts";
import { api } from "../station/api.ts";
import { uploadFile } from "../station/files.ts";
import { saveFile } from "../station/saving.ts";
import { Button, Menu, pngOf, toast } from "../ui/index.ts";
import type { Subject } from "./use-subject.ts";

interface SaveMenuProps {
  subject: Subject;
  picture?: Picture;
  /** What the picture shows, such as "False colour map". */
  name: string;
  frame?: MapFrame;
  /** Each draws one channel, as the picture on show is drawn. */
  channels?: { id: string; draw(): Picture }[];
}

export function SaveMenu({ subject: { entry, raster }, picture, name, frame, channels = [] }: SaveMenuProps) {
  const time = fileNameTime(entry?.timeMs ?? Date.now());
  const stem = `${time}_${raster.formatId}_${name.toLowerCase().replace(/\W+/g, "-").replace(/-$/, "")}`;
  const png = () => pngOf(picture as Picture);
  const savePng = async () => saveFile(await png(), `${stem}.png`);

  const saveWithWorldFile = async (frame: MapFrame) =>
    saveFile(await png(), `${stem}.png`, [{ content: new Blob([worldFile(frame)]), ending: ".pgw" }]);

  async function saveWithChannels() {
    const others = channels.map(async ({ id, draw }) => ({ content: await pngOf(draw()), ending: `_${id}.png` }));
    await saveFile(await png(), `${stem}.png`, await Promise.all(others));
  }

  async function keep() {
    if (!entry) return;
    const id = await api.weather.keep({ id: entry.id, uploadId: await uploadFile(await png(), `${stem}.png`), name });
    toast("It is in the archive.", { action: { label: "View", run: () => openViewer(id, [id]) } });
  }

  const items = [
    { label: "Save as PNG", icon: Download, onSelect: savePng },
    ...(channels.length > 1
      ? [{ label: "Save as PNG with every channel", icon: Layers, onSelect: saveWithChannels }]
      : []),
    ...(frame
      ? [{ label: "Save as PNG with a world file", icon: MapIcon, onSelect: () => saveWithWorldFile(frame) }]
      : []),
    { label: "Keep this view in the archive", icon: Archive, disabled: !entry, onSelect: keep },
  ];
  return (
    <Menu
      items={items}
      trigger={
        <Button small icon={Download} disabled={!picture}>
          Save
        </Button>
      }
    />
  );
}
