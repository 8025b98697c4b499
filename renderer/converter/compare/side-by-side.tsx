import { Pause, Play } from "lucide-react";
import { useEffect, useState } from "react";
import type { Clip } from "../../../core/converter/clip.ts";
import { Badge, Button, Panel, Segmented, Slider } from "../../ui/index.ts";
import styles from "../converter.module.css";
import { PicturePanel } from "../parts/picture-panel.tsx";
import { useWork } from "../parts/use-work.ts";

const SPEEDS = [
  { value: 1, label: "Full speed" },
  { value: 0.1, label: "A tenth" },
];

export interface Contender {
  title: string;
  caption: string;
  load(): Promise<Clip>;
}

interface Props {
  contenders: Contender[];
  /** The clips are made again when these change. */
  inputs: unknown[];
}

function ClipPanel({
  contender,
  inputs,
  field,
  onClip,
}: {
  contender: Contender;
  inputs: unknown[];
  field: number;
  onClip(clip: Clip): void;
}) {
  const { title, caption, load } = contender;
  const { value: clip, error, stale } = useWork(load, inputs);
  useEffect(() => clip && onClip(clip), [clip, onClip]);
  const result = clip && { picture: clip.fields[field % clip.fields.length], aspect: clip.aspect, title };
  const badge = clip?.psnrDb && !stale && (
    <Badge title="PSNR against the right answer">{clip.psnrDb.toFixed(1)} dB</Badge>
  );
  return (
    <PicturePanel
      title={title}
      caption={caption}
      result={result}
      stale={stale}
      badge={badge}
      waiting={error ?? "Converting…"}
    />
  );
}

/** The same moment of three clips, played together. */
export function SideBySide({ contenders, inputs }: Props) {
  const [clip, setClip] = useState<Clip>();
  const [playing, setPlaying] = useState(() => !matchMedia("(prefers-reduced-motion)").matches);
  const [speed, setSpeed] = useState(0.1);
  const [position, setPosition] = useState(0);
  const count = clip?.fields.length ?? 1;
  const field = position % count;

  useEffect(() => {
    if (!playing || !clip) return;
    let stepMs = performance.now();
    const periodMs = 1000 / (clip.fieldsPerSecond * speed);
    let request = requestAnimationFrame(function advance(nowMs) {
      request = requestAnimationFrame(advance);
      const steps = Math.floor((nowMs - stepMs) / periodMs);
      if (steps <= 0) return;
      stepMs += steps * periodMs;
      setPosition((before) => before + steps);
    });
    return () => cancelAnimationFrame(request);
  }, [playing, clip, speed]);

  function scrub(to: number): void {
    setPlaying(false);
    setPosition(to);
  }

  return (
    <>
      <div className={styles.abreast}>
        {contenders.map((contender) => (
          <ClipPanel key={contender.title} contender={contender} inputs={inputs} field={field} onClip={setClip} />
        ))}
      </div>
      <Panel title="Playback" untitled flush className={styles.fixed}>
        <div className={styles.strip}>
          <Button small icon={playing ? Pause : Play} style={{ width: 80 }} onClick={() => setPlaying(!playing)}>
            {playing ? "Pause" : "Play"}
          </Button>
          <Slider
            aria-label="Field"
            min={0}
            max={count - 1}
            value={field}
            format={(at) => `field ${at + 1}`}
            onChange={scrub}
          />
          <Segmented label="Speed" value={speed} options={SPEEDS} onChange={setSpeed} />
        </div>
      </Panel>
    </>
  );
}
