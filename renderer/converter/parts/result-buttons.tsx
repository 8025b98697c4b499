import { Archive, SquarePen } from "lucide-react";
import { scalePicture } from "../../../core/converter/video/pictures.ts";
import type { Picture } from "../../../core/picture.ts";
import { setOutgoingPicture } from "../../composer/outgoing.ts";
import { openViewer } from "../../pictures/open-viewer.ts";
import { api } from "../../station/api.ts";
import { goTo, IconButton, toast } from "../../ui/index.ts";

export interface Result {
  picture: Picture;
  /** What the archive calls it. */
  title: string;
  /** Its shape on screen, if its pixels are not square. */
  aspect?: number;
  /** From the simulated band, which stays out of the operator's own archive. */
  simulated?: boolean;
}

async function archive({ picture, title, simulated, aspect = picture.width / picture.height }: Result): Promise<void> {
  const id = await api.converter.archive({ picture, title, aspect, simulated });
  const kept = simulated
    ? "A simulated picture is kept only until the station stops."
    : "The picture is in the archive.";
  toast(kept, { action: { label: "View", run: () => openViewer(id) } });
}

async function compose({ picture, title, aspect = picture.width / picture.height }: Result): Promise<void> {
  await setOutgoingPicture(
    scalePicture(picture, { width: Math.round(picture.height * aspect), height: picture.height }),
    title,
  );
  goTo("studio");
}

/** What can be done with any picture that a tool has made. */
export function ResultButtons({ result }: { result: Result | undefined }) {
  return (
    <>
      <IconButton
        small
        icon={Archive}
        label="Put in the archive"
        disabled={!result}
        onClick={() => result && archive(result)}
      />
      <IconButton
        small
        icon={SquarePen}
        label="Send from the Studio"
        disabled={!result}
        onClick={() => result && compose(result)}
      />
    </>
  );
}
