import { ChevronLeft, ChevronRight } from "lucide-react";
import { useState } from "react";
import { senderOf } from "../../core/reading/reading.ts";
import type { PictureDetails, StoredPicture } from "../../electron/store/picture-details.ts";
import { closeViewer, openViewer } from "../pictures/open-viewer.ts";
import { usePicture } from "../pictures/use-picture.ts";
import { ReadingFields } from "../reading/reading-fields.tsx";
import { ReadingMarks } from "../reading/reading-marks.tsx";
import { useLive } from "../station/api.ts";
import { Badge, Dialog, IconButton, Switch, useShortcut } from "../ui/index.ts";
import { PictureActions } from "./picture-actions.tsx";
import { PictureFacts, SignalReport } from "./picture-facts.tsx";
import { PictureNotes } from "./picture-notes.tsx";
import { ProposalOffer } from "./proposal-offer.tsx";
import { Redrawing } from "./redrawing.tsx";
import { StackOffer } from "./stack-offer.tsx";
import { TrimPreview, useTrim } from "./trim.tsx";
import { useVersions, VersionFlip } from "./versions.tsx";
import styles from "./viewer.module.css";
import { useZoom, ZoomControls, ZoomStage } from "./zoom.tsx";

const IN_DIALOG = { scope: "dialog" } as const;

/** In a zoomed picture the arrow keys pan instead. */
function Stepper({ id, among, zoomed }: { id: string; among: string[]; zoomed: boolean }) {
  const index = among.indexOf(id);
  const step = (by: number) => among[index + by] && openViewer(among[index + by], among);
  useShortcut("ArrowLeft", "The picture before", () => step(-1), { ...IN_DIALOG, enabled: !zoomed });
  useShortcut("ArrowRight", "The next picture", () => step(1), { ...IN_DIALOG, enabled: !zoomed });
  return (
    <div className="row">
      <IconButton icon={ChevronLeft} label="The picture before" aria-disabled={index === 0} onClick={() => step(-1)} />
      <span className="dim">
        {index + 1} of {among.length}
      </span>
      <IconButton
        icon={ChevronRight}
        label="The next picture"
        aria-disabled={index === among.length - 1}
        onClick={() => step(1)}
      />
    </div>
  );
}

function LostRows({ picture: { lostRows, height } }: { picture: PictureDetails }) {
  return lostRows.map(({ first, end }) => (
    <div
      key={first}
      className={styles.lost}
      style={{ top: `${(100 * first) / height}%`, height: `${(100 * (end - first)) / height}%` }}
    />
  ));
}

function Content({ picture, among }: { picture: StoredPicture; among: string[] }) {
  const [marksLost, setMarksLost] = useState(true);
  const [marksRead, setMarksRead] = useState(true);
  const zoom = useZoom(picture.id);
  const trim = useTrim(picture);
  const isRestoring = useLive("receiving", "restoring").includes(picture.id);
  const versions = useVersions(picture, Boolean(trim.draft));
  const { url, details } = versions;
  const lostCount = details.lostRows.reduce((sum, { first, end }) => sum + end - first, 0);

  return (
    <div className={styles.viewer}>
      <ZoomStage zoom={zoom} aspect={picture.aspect ?? picture.width / picture.height}>
        <img src={url} alt={picture.modeName} />
        {trim.draft && <TrimPreview id={picture.id} trim={trim.draft} />}
        {marksLost && <LostRows picture={details} />}
        {marksRead && !trim.draft && <ReadingMarks picture={picture} />}
      </ZoomStage>
      <div className={styles.toolbar}>
        <ZoomControls zoom={zoom} />
        <VersionFlip versions={versions} />
        {isRestoring && <Badge tone="live">Restoring…</Badge>}
        {lostCount > 0 && (
          <Switch label={`Mark the ${lostCount} lost rows`} checked={marksLost} onChange={setMarksLost} />
        )}
        {Object.keys(picture.reading?.areas ?? {}).length > 0 && (
          <Switch label="Mark what was read" checked={marksRead} onChange={setMarksRead} />
        )}
        <span className="grow" />
        {among.length > 1 && among.includes(picture.id) && (
          <Stepper id={picture.id} among={among} zoomed={zoom.factor > 1} />
        )}
      </div>
      <div key={picture.id} className={styles.side}>
        <PictureActions picture={picture} url={url} />
        {picture.hasProposal && !trim.draft ? (
          <ProposalOffer id={picture.id} />
        ) : (
          picture.hasAudio && <Redrawing picture={picture} trim={trim} />
        )}
        <StackOffer picture={picture} />
        <ReadingFields picture={picture} />
        <SignalReport picture={details} />
        <PictureFacts picture={details} />
        <PictureNotes picture={picture} onClose={closeViewer} />
      </div>
    </div>
  );
}

export function Viewer({ id, among }: { id: string; among: string[] }) {
  const picture = usePicture(id);
  if (!picture) return null;
  const title = [picture.source === "simulated" && "Simulated", senderOf(picture), picture.modeName]
    .filter(Boolean)
    .join(" · ");
  return (
    <Dialog title={title} size="full" onClose={closeViewer}>
      <Content picture={picture} among={among} />
    </Dialog>
  );
}
