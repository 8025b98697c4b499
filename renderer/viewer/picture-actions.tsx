import { AudioLines, CloudSun, Download, Ellipsis, Reply, Send } from "lucide-react";
import type { StoredPicture } from "../../electron/store/picture-details.ts";
import { setOutgoingFromArchive } from "../composer/outgoing.ts";
import { prepareReply } from "../composer/sending.ts";
import { closeViewer } from "../pictures/open-viewer.ts";
import { pictureUrl } from "../station/files.ts";
import { saveDownload } from "../station/saving.ts";
import { Button, goTo, IconButton, Menu } from "../ui/index.ts";

function leaveFor(...place: Parameters<typeof goTo>): void {
  closeViewer();
  goTo(...place);
}

/** `url` is the version on the screen. */
export function PictureActions({ picture, url }: { picture: StoredPicture; url: string }) {
  const { id, file, kind, source, hasAudio, extra } = picture;
  const name = file.slice(file.lastIndexOf("/") + 1);
  const saveAudio = () => saveDownload({ url: pictureUrl(picture, "audio"), name: name.replace(/png$/, "flac") });

  function reply() {
    prepareReply(picture);
    leaveFor("studio");
  }

  async function makeOutgoing() {
    await setOutgoingFromArchive(id);
    leaveFor("studio");
  }

  return (
    <div className="row">
      {kind === "sstv" && source !== "simulated" && (
        <Button icon={Reply} title="Build a reply in the Studio, ready to send" onClick={reply}>
          Reply
        </Button>
      )}
      {"weather" in extra && (
        <Button icon={CloudSun} onClick={() => leaveFor("weather", { picture: id })}>
          Open in Weather
        </Button>
      )}
      <Button icon={Download} onClick={() => saveDownload({ url, name })}>
        Save
      </Button>
      <Menu
        trigger={<IconButton icon={Ellipsis} label="More actions" />}
        items={[
          { label: "Use as the outgoing picture", icon: Send, onSelect: makeOutgoing },
          ...(hasAudio ? [{ label: "Save its audio", icon: AudioLines, onSelect: saveAudio }] : []),
        ]}
      />
    </div>
  );
}
