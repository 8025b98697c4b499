import { Aperture, Download, Focus, FolderX, Send, Trash2 } from "lucide-react";
import { useState } from "react";
import { codingName } from "../../../core/converter/store/line-coding.ts";
import { indexOfMax } from "../../../core/dsp/statistics.ts";
import type { Picture } from "../../../core/picture.ts";
import type { BurstDescription } from "../../../electron/core-process/converting/burst-file.ts";
import { api, useLive, useSettings } from "../../station/api.ts";
import { saveDownload } from "../../station/saving.ts";
import { useQuery } from "../../station/use-query.ts";
import { counted, signed } from "../../ui/format.ts";
import {
  Button,
  Callout,
  classes,
  EmptyState,
  Facts,
  IconButton,
  Menu,
  Panel,
  PictureCanvas,
  Slider,
  toastWithUndo,
} from "../../ui/index.ts";
import { FramingFields } from "../camera/shot.tsx";
import shared from "../converter.module.css";
import { useCamera } from "../parts/camera.ts";
import { ErrorRateField, Heading, useMaySend, Waiting } from "../parts/controls.tsx";
import { ResultButtons } from "../parts/result-buttons.tsx";
import { openBursts, Shelf, useChosenBurst } from "../parts/shelf.tsx";
import { openTool } from "../tools.ts";
import styles from "./bursts.module.css";

type Frames = BurstDescription["frames"];

function SharpnessBars({ frames, index }: { frames: Frames; index: number }) {
  const most = frames.reduce((high, { sharpness }) => Math.max(high, sharpness), 0);
  const least = frames.reduce((low, { sharpness }) => Math.min(low, sharpness), most);
  return (
    <svg className={styles.sharpness} viewBox={`0 0 ${frames.length} 1`} preserveAspectRatio="none" role="img">
      <title>Each frame's sharpness; triggers are blue</title>
      {frames.map(({ frameNumber, sharpness, events }, at) => {
        const height = 0.25 + (0.75 * (sharpness - least)) / (most - least || 1);
        const className = classes(events.length > 0 && styles.marked, at === index && styles.shown);
        return <rect key={frameNumber} className={className} x={at + 0.1} y={1 - height} width={0.8} height={height} />;
      })}
    </svg>
  );
}

function BurstFacts({ burst, index }: { burst: BurstDescription; index: number }) {
  const { frames, subframe, binning, coding, colour, damage } = burst;
  const { frameNumber, time, x, y, events } = frames[index];
  const trigger = frames.find((frame) => frame.events.length > 0);
  const hurt = damage.damagedGroups + damage.lostGroups + damage.lostLabels + damage.relocks > 0;
  return (
    <>
      <Facts
        rows={[
          ["Camera", burst.camera],
          ["Frame", frameNumber],
          ["UTC", time.slice(11, 23)],
          ["From trigger", trigger && `${signed((Date.parse(time) - Date.parse(trigger.time)) / 1000, 3)} s`],
          ["Event", events.join(", ") || "none"],
          ["Rate", `${burst.framesPerSecond.toFixed(1)} a second`],
          ["Crop", `${subframe.width}×${subframe.height} at ${x}, ${y}`],
          ["Merged pixels", binning > 1 && `${binning}×${binning}`],
          ["Stored as", `${codingName(coding)}, ${colour ? "colour" : "grey"}`],
        ]}
      />
      {hurt && (
        <Callout tone="warn">
          The file is damaged: {counted(damage.damagedGroups, "group")} of lines with wrong bits, and{" "}
          {damage.lostGroups} filled from the frame before.
        </Callout>
      )}
    </>
  );
}

function FileButtons({ name }: { name: string }) {
  const save = (as: "burst" | "y4m") => async () => {
    await saveDownload(await api.converter.exportBurst({ name, as }));
  };
  async function remove(): Promise<void> {
    await api.converter.deleteBurst(name);
    toastWithUndo("The burst was deleted.", () => api.converter.restoreBurst(name));
  }
  const items = [
    { label: "Save the burst file", onSelect: save("burst") },
    { label: "Save as Y4M video", onSelect: save("y4m") },
  ];
  return (
    <>
      <Menu trigger={<IconButton small icon={Download} label="Save" />} items={items} />
      <IconButton small icon={Trash2} label="Delete the burst" onClick={remove} />
    </>
  );
}

function SendButton({ picture }: { picture: Picture | undefined }) {
  const [{ share, colour }] = useSettings("converter", "framing");
  const send = async () => picture && api.converter.send({ ...(await api.converter.develop(picture)), share, colour });
  return (
    <Button variant="primary" icon={Send} disabled={!useMaySend() || !picture} onClick={send}>
      Send this frame
    </Button>
  );
}

function Review({ name, burst }: { name: string; burst: BurstDescription }) {
  const { frames } = burst;
  const sharpest = indexOfMax(frames.map(({ sharpness }) => sharpness));
  const [index, setIndex] = useState(sharpest);
  const [errorRate, setErrorRate] = useState(0);
  const { data: picture, error } = useQuery(
    () => api.converter.burstFrame({ name, index, errorRate }),
    [index, errorRate],
  );
  const actions = (
    <>
      <ResultButtons result={picture && { picture, title: "Burst frame" }} />
      <FileButtons name={name} />
    </>
  );
  return (
    <>
      <Panel title="Review" actions={actions} flush>
        {picture ? (
          <PictureCanvas picture={picture} label="The burst's frame" />
        ) : (
          <Waiting>{error ?? "Reading…"}</Waiting>
        )}
        <SharpnessBars frames={frames} index={index} />
        <div className={shared.strip}>
          <Slider aria-label="Frame of the burst" min={0} max={frames.length - 1} value={index} onChange={setIndex} />
        </div>
        <div className={shared.strip}>
          <span className="grow dim">
            Frame {index + 1} of {frames.length}
            {index === sharpest && ", the sharpest"}
          </span>
          <Button icon={Focus} disabled={index === sharpest} onClick={() => setIndex(sharpest)}>
            Sharpest
          </Button>
          <SendButton picture={picture} />
        </div>
      </Panel>
      <Panel title="This frame">
        <BurstFacts burst={burst} index={index} />
        <ErrorRateField value={errorRate} onChange={setErrorRate} />
        <Heading>Sending</Heading>
        <FramingFields />
      </Panel>
    </>
  );
}

function Opened({ name }: { name: string }) {
  const { data, error } = useQuery(() => api.converter.describeBurst(name));
  if (data) return <Review name={name} burst={data} />;
  return (
    <Panel title="Review" actions={<FileButtons name={name} />} flush>
      <Waiting>{error ?? "Reading…"}</Waiting>
    </Panel>
  );
}

export function BurstsTool() {
  const bursts = useLive("converter", "bursts");
  const problem = useLive("converter", "shelfProblem");
  const watching = useCamera(({ feed }) => feed !== null);
  const wanted = useChosenBurst(({ name }) => name);
  const chosen = bursts.find(({ name }) => name === wanted) ?? bursts[0];
  if (chosen) {
    return (
      <div className={classes(shared.bench, shared.shelved)}>
        <Shelf bursts={bursts} chosen={chosen.name} />
        <Opened key={chosen.name} name={chosen.name} />
      </div>
    );
  }
  if (problem) {
    return (
      <Panel title="Bursts" untitled className="grow">
        <EmptyState icon={FolderX} title="The saved bursts cannot be listed">
          {problem}
        </EmptyState>
      </Panel>
    );
  }
  const actions = (
    <>
      <Button variant="primary" onClick={() => openTool("camera")}>
        Go to the camera
      </Button>
      <Button onClick={openBursts}>Open a burst file</Button>
    </>
  );
  return (
    <Panel title="Bursts" untitled className="grow">
      <EmptyState icon={Aperture} title={watching ? "Waiting for a burst" : "No bursts yet"} actions={actions}>
        A key, a timer or a movement makes the camera save the frames from before and after it. They are kept here.
      </EmptyState>
    </Panel>
  );
}
