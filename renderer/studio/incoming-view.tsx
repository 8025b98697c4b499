import { AudioLines, Copy, Maximize2, Unplug } from "lucide-react";
import { type Mode, pictureSeconds } from "../../core/sstv/mode.ts";
import { modeById } from "../../core/sstv/modes.ts";
import type { LivePicture } from "../../electron/station/receiving/contract.ts";
import type { StoredPicture } from "../../electron/store/picture-details.ts";
import { openViewer } from "../pictures/open-viewer.ts";
import { copyPicture } from "../pictures/sharing.ts";
import { endRowOf, useRowsEachSecond } from "../pictures/use-latest-rows.ts";
import { usePicture } from "../pictures/use-picture.ts";
import { LastReading, LastReadingMarks } from "../reading/last-reading.tsx";
import { useLive, useSettings } from "../station/api.ts";
import { pictureUrl } from "../station/files.ts";
import { duration, utcMinute } from "../ui/format.ts";
import { Badge, Button, EmptyState, goTo, IconButton, Lamp, Screen, useShortcut } from "../ui/index.ts";
import { PASS_ON } from "../ui/shortcuts.ts";
import { StackButton } from "../viewer/stack-offer.tsx";
import { ArrivingPicture } from "./arriving-picture.tsx";
import { openRecordings } from "./drops.ts";
import styles from "./incoming.module.css";

const chooseInput = () => goTo("settings", { section: "receiving" });

function Waiting() {
  const { health, problem, source } = useLive("receiving", "input");
  const [, change] = useSettings("receiving");
  const openRecording = <Button onClick={openRecordings}>Open a recording</Button>;
  if (health === "listening" || health === "opening") {
    return (
      <EmptyState icon={AudioLines} title="Listening" actions={openRecording}>
        {source === "simulated"
          ? "A simulated station is about to send."
          : "A picture starts by itself when one is heard. Try 14.230 MHz USB, or drop a recording here."}
      </EmptyState>
    );
  }
  const actions = (
    <>
      <Button variant="primary" onClick={chooseInput}>
        Choose the input
      </Button>
      <Button onClick={() => change({ source: "simulated" })}>Try the simulated band</Button>
      {openRecording}
    </>
  );
  return (
    <EmptyState icon={Unplug} title={problem ? "The input is lost" : "No input"} actions={actions}>
      {problem ? `${problem} Afterglow keeps trying.` : "Choose the sound card that your receiver is wired to."}
    </EmptyState>
  );
}

function ArrivingCaption({ mode }: { mode: Mode }) {
  const rows = useRowsEachSecond();
  const row = rows ? endRowOf(rows) : 0;
  return (
    <>
      <Lamp tone="live" />
      <strong>{mode.name}</strong>
      {rows?.signalPresent === false && <Badge tone="warn">Faded</Badge>}
      {rows?.isMirrored && <Badge tone="warn">Wrong sideband</Badge>}
      <span className="grow" />
      <span className="dim truncate">
        Line {row} of {mode.height} · {duration(pictureSeconds(mode) * (1 - row / mode.height))} left
      </span>
    </>
  );
}

function StoredCaption({ picture }: { picture: StoredPicture }) {
  const { id, modeName, report, rendering, timeMs, sourceName } = picture;
  const copy = () => copyPicture(picture, pictureUrl(picture));
  useShortcut("Ctrl+C", "Copy the picture received", () => (getSelection()?.toString() ? PASS_ON : copy()));
  return (
    <>
      <strong>{modeName}</strong>
      <LastReading picture={picture} />
      {rendering === "restored" && <Badge tone="good">Restored</Badge>}
      <span className="dim grow truncate" title={report?.summary}>
        {[sourceName ?? `${utcMinute(timeMs)} UTC`, report && `RSV ${report.rsv}`, report?.summary]
          .filter(Boolean)
          .join(" · ")}
      </span>
      <StackButton picture={picture} />
      <IconButton small icon={Copy} label="Copy the picture received" title="Copy it (Ctrl+C)" onClick={copy} />
      <IconButton small icon={Maximize2} label="Open in the viewer" onClick={() => openViewer(id)} />
    </>
  );
}

function Shown({ live }: { live: LivePicture }) {
  const mode = modeById(live.modeId);
  const stored = usePicture(live.pictureId);
  return (
    <>
      <Screen aspect={mode.aspect}>
        <ArrivingPicture live={live} mode={mode} />
        {stored && <img src={pictureUrl(stored)} alt={`Received in ${mode.name}`} />}
        {stored && <LastReadingMarks picture={stored} />}
      </Screen>
      <div className={styles.caption}>
        {live.source === "simulated" && <Badge tone="accent">Simulated</Badge>}
        {live.arriving && <ArrivingCaption mode={mode} />}
        {stored && <StoredCaption picture={stored} />}
      </div>
    </>
  );
}

export function IncomingView() {
  const live = useLive("receiving", "live");
  const [{ source }] = useSettings("receiving");
  // Once a real input is chosen, the last simulated picture would only mislead.
  const isLeftOver = live?.source === "simulated" && !live.arriving && source === "sound-card";
  return live && !isLeftOver ? <Shown key={live.key} live={live} /> : <Waiting />;
}
