import { Download, Play, Trash2 } from "lucide-react";
import { useEffect, useState } from "react";
import type { ReportView } from "../../../electron/station/passes/status.ts";
import { openViewer } from "../../pictures/open-viewer.ts";
import { api } from "../../station/api.ts";
import { pictureUrl } from "../../station/files.ts";
import { saveDownload } from "../../station/saving.ts";
import { duration, megahertz, utcDate, utcMinute, utcTime } from "../../ui/format.ts";
import { Button, Callout, Dialog, toastWithUndo } from "../../ui/index.ts";
import { Figures } from "../figures.tsx";
import { compass, degrees } from "../words.ts";
import styles from "./reports.module.css";
import { SignalChart } from "./signal-chart.tsx";

function Recording({ id }: { id: string }) {
  const [url, setUrl] = useState<string>();
  useEffect(() => () => URL.revokeObjectURL(url ?? ""), [url]);
  async function play() {
    const response = await fetch((await api.passes.exportRecording(id)).url);
    setUrl(URL.createObjectURL(new Blob([await response.arrayBuffer()], { type: "audio/flac" })));
  }
  return (
    <>
      {url ? (
        // biome-ignore lint/a11y/useMediaCaption: tones and noise, with nothing to caption
        <audio className={styles.player} src={url} controls autoPlay />
      ) : (
        <Button icon={Play} onClick={play}>
          Play the recording
        </Button>
      )}
      <Button icon={Download} onClick={async () => saveDownload(await api.passes.exportRecording(id))}>
        Save the recording
      </Button>
    </>
  );
}

export function ReportDialog({
  report,
  rehearsal,
  onClose,
}: {
  report: ReportView;
  rehearsal?: boolean;
  onClose(): void;
}) {
  const { id, satellite, pass, channel, pictures, notes, samples, recordingSeconds, worstPointingDeg, outcome } =
    report;

  async function remove() {
    await api.passes.deleteReport(id);
    toastWithUndo("The report was deleted. Its pictures stay in the archive.", () => api.passes.restoreReport(id));
    onClose();
  }

  const footer = !rehearsal && outcome === "done" && (
    <>
      <Button variant="quiet" icon={Trash2} style={{ marginRight: "auto" }} onClick={remove}>
        Delete report
      </Button>
      {recordingSeconds !== null && <Recording id={id} />}
    </>
  );
  const remarks = notes.map(({ timeMs, level, text }) => (
    <Callout key={text} tone={level === "warning" ? "warn" : "neutral"}>
      {!rehearsal && <span className="mono dim">{utcTime(timeMs)}</span>} {text}
    </Callout>
  ));
  const when = `${utcDate(pass.aosMs)} at ${utcMinute(pass.aosMs)} UTC`;
  return (
    <Dialog
      title={rehearsal ? `Rehearsal of ${satellite}, ${when}` : `${satellite}, ${when}`}
      size="large"
      onClose={onClose}
      footer={footer}
    >
      {rehearsal && (
        <Callout>
          <p>
            <strong>
              Not tried: your {channel.signal === "lrpt" ? "dongle" : "radio, sound card"}, rotor and antenna.
            </strong>{" "}
            The plan, the tuning and the decoders ran on simulators. Arm the pass, and each real device is asked whether
            it answers.
          </p>
          <p className="dim">This stays under Reports until Afterglow is closed. Nothing goes into your archive.</p>
        </Callout>
      )}
      {rehearsal && remarks}
      <Figures
        items={[
          ["Channel", `${channel.name}, ${megahertz(channel.downlinkHz)}`],
          ["Path", `${compass(pass.aosAzimuthDeg)} to ${compass(pass.losAzimuthDeg)}`],
          ["Peak", degrees(pass.maxElevationDeg)],
          ["Worst pointing error", worstPointingDeg !== null && degrees(worstPointingDeg, 1)],
          [
            "Recording",
            !rehearsal && outcome === "done" && (recordingSeconds === null ? "None" : duration(recordingSeconds)),
          ],
        ]}
      />
      {pictures.length === 0 && !rehearsal && (
        <p className="dim">{outcome === "done" ? "No picture was heard in this pass." : "No picture yet."}</p>
      )}
      {pictures.length > 0 && (
        <div className={styles.pictures}>
          {pictures.map((picture) => (
            <button
              key={picture.id}
              type="button"
              onClick={() =>
                openViewer(
                  picture.id,
                  pictures.map((each) => each.id),
                )
              }
            >
              <img src={pictureUrl(picture, "thumbnail")} alt={picture.modeName} />
              {[
                picture.rendering === "stacked" ? `Stack of ${picture.stackedFrom.length}` : utcTime(picture.timeMs),
                picture.elevationDeg !== null && `${degrees(picture.elevationDeg)} up`,
                picture.snrDb !== null && `${picture.snrDb.toFixed(0)} dB`,
                !picture.complete && "part",
              ]
                .filter(Boolean)
                .join(" · ")}
            </button>
          ))}
        </div>
      )}
      {samples.length > 1 && <SignalChart report={report} />}
      {!rehearsal && remarks}
    </Dialog>
  );
}
