import { PictureNotes } from "../archive/picture-notes.tsx";
import { api } from "../station/api.ts";
import { pictureUrl } from "../station/files.ts";
import { useQuery } from "../station/use-query.ts";
import { Dialog, Screen } from "../ui/index.ts";
import { closeViewer, useViewer } from "./open-viewer.ts";

export function ViewerDialog() {
  const { id } = useViewer();
  const { data: picture } = useQuery(async () => (id ? api.shell.picture(id) : undefined), [id]);
  if (!id || !picture) return null;
  return (
    <Dialog title={picture.modeName} size="full" onClose={closeViewer}>
      <Screen aspect={picture.aspect ?? picture.width / picture.height}>
        <img src={pictureUrl(picture)} alt={picture.modeName} />
      </Screen>
      <PictureNotes picture={picture} onClose={closeViewer} />
    </Dialog>
  );
}
