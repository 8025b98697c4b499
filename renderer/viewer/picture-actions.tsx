import { AudioLines, Captions, CloudSun, Copy, Download, Ellipsis, FileImage, Reply, Send } from "lucide-react";
import { nameForCopy } from "../../core/picture-file-name.ts";
import type { StoredPicture } from "../../electron/store/picture-details.ts";
import { setOutgoingFromArchive } from "../composer/outgoing.ts";
import { prepareReply } from "../composer/replying.ts";
import { closeViewer } from "../pictures/open-viewer.ts";
import { copyPicture, jpegOf } from "../pictures/sharing.ts";
import { pictureUrl } from "../station/files.ts";
import { saveDownload, saveFile } from "../station/saving.ts";
import { Button, goTo, IconButton, Menu, useShortcut } from "../ui/index.ts";

function leaveFor(...place: Parameters<typeof goTo>): void {
  closeViewer();
  goTo(...place);
}

/** `url` is the version on the screen. */
export function PictureActions({ picture, url }: { picture: StoredPicture; url: string }) {
  const { id, kind, source, hasAudio, extra } = picture;
  const name = nameForCopy(picture);
  const saveAudio = () => saveDownload({ url: pictureUrl(picture, "audio"), name: name.replace(/png$/, "flac") });
  const copy = () => copyPicture(picture, url);
  const keysCopy = () => (getSelection()?.toString() ? document.execCommand("copy") : copy());
  useShortcut("Ctrl+C", "Copy the picture", keysCopy, { scope: "dialog" });

  async function saveJpeg(captioned: boolean) {
    const jpeg = await jpegOf(picture, url, captioned);
    await saveFile(jpeg, jpeg.name);
  }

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
          { label: "Copy the picture", icon: Copy, onSelect: copy },
          { label: "Save as JPEG", icon: FileImage, onSelect: () => saveJpeg(false) },
          { label: "Save as JPEG with a caption", icon: Captions, onSelect: () => saveJpeg(true) },
          { label: "Use as the outgoing picture", icon: Send, onSelect: makeOutgoing },
          ...(hasAudio ? [{ label: "Save its audio", icon: AudioLines, onSelect: saveAudio }] : []),
        ]}
      />
    </div>
  );
}
