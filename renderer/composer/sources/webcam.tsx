import { Camera, CameraOff } from "lucide-react";
import { useEffect, useRef, useState } from "react";
import { problemOf } from "../../station/faults.ts";
import { utcMinute } from "../../ui/format.ts";
import { Button, EmptyState, pixelsOf, Screen, Select } from "../../ui/index.ts";
import { openWebcam } from "../../ui/open-webcam.ts";
import { setOutgoingPicture } from "../outgoing.ts";
import type { SourceProps } from "./grids.tsx";
import styles from "./sources.module.css";

/** The camera runs only while this is on the screen. */
export function Webcam({ onChosen }: SourceProps) {
  const video = useRef<HTMLVideoElement>(null);
  const [deviceId, setDeviceId] = useState("");
  const [cameras, setCameras] = useState<MediaDeviceInfo[]>([]);
  const [aspect, setAspect] = useState<number>();
  const [problem, setProblem] = useState<string>();

  useEffect(() => {
    async function open(): Promise<MediaStream> {
      const stream = await openWebcam({ width: 1280 }, deviceId);
      if (video.current) video.current.srcObject = stream;
      void navigator.mediaDevices
        .enumerateDevices()
        .then((all) => setCameras(all.filter(({ kind }) => kind === "videoinput")));
      return stream;
    }
    const opening = open().catch((error) => setProblem(problemOf(error)));
    return () => {
      void opening.then((stream) => stream?.getTracks().map((track) => track.stop()));
    };
  }, [deviceId]);

  async function take(from: HTMLVideoElement) {
    await setOutgoingPicture(
      pixelsOf(from, { width: from.videoWidth, height: from.videoHeight }),
      `Webcam ${utcMinute(Date.now())}`,
    );
    onChosen();
  }

  if (problem) {
    return (
      <EmptyState icon={CameraOff} title="The camera cannot be opened">
        {problem}
      </EmptyState>
    );
  }
  const options = cameras.map((camera, index) => ({
    value: camera.deviceId,
    label: camera.label || `Camera ${index + 1}`,
  }));
  return (
    <>
      <Screen aspect={aspect ?? 4 / 3} className={styles.camera}>
        <video
          ref={video}
          autoPlay
          muted
          playsInline
          onLoadedData={({ currentTarget }) => setAspect(currentTarget.videoWidth / currentTarget.videoHeight)}
        />
      </Screen>
      <div className="row">
        <div className="grow">
          {options.length > 1 && (
            <Select aria-label="Camera" options={options} value={deviceId || options[0].value} onChange={setDeviceId} />
          )}
        </div>
        <Button icon={Camera} disabled={!aspect} onClick={() => video.current && take(video.current)}>
          Take the picture
        </Button>
      </div>
    </>
  );
}
