import { create } from "zustand";
import type { Triple } from "../../../core/converter/colour/channels.ts";
import { pictureOf, rgbPlanes } from "../../../core/converter/video/pictures.ts";
import { api } from "../../station/api.ts";
import { Button, classes, Panel, PictureCanvas, Switch } from "../../ui/index.ts";
import styles from "../converter.module.css";
import { TripleFields, Waiting } from "../parts/controls.tsx";
import { PicturePanel } from "../parts/picture-panel.tsx";
import { type Source, SourceMenu, sceneSource, sourceOf } from "../parts/picture-source.tsx";
import { useWork } from "../parts/use-work.ts";

const FILTERS = ["Red", "Green", "Blue"];

interface Shots {
  shots: (Source | undefined)[];
  /** Null takes them from the highlights. */
  factors: Triple | null;
}

const useShots = create<Shots>(() => ({ shots: FILTERS.map(() => undefined), factors: null }));

function setShot(channel: number, source: Source): void {
  const grey = { ...source, picture: pictureOf([rgbPlanes(source.picture)[channel]]) };
  useShots.setState(({ shots }) => ({ shots: shots.with(channel, grey) }));
}

export function takeSampleShots(): void {
  const scene = sceneSource();
  for (const channel of FILTERS.keys()) setShot(channel, scene);
}

async function takeReceived(): Promise<void> {
  const frames = await api.converter.lastClassicFrames();
  useShots.setState({ shots: frames.map((picture) => sourceOf("Received", picture)), factors: [1, 1, 1] });
}

export function FiltersTool() {
  const { shots, factors } = useShots();
  const pictures = shots.flatMap((shot) => shot?.picture ?? []);
  const combine = async () => (pictures.length === 3 ? api.converter.combine({ shots: pictures, factors }) : undefined);
  const { value, error } = useWork(combine, [shots.map((shot) => shot?.id), factors]);
  const used = factors ?? value?.factors ?? [1, 1, 1];
  return (
    <div className={classes(styles.bench, styles.shelved)}>
      <div className={styles.stack}>
        {FILTERS.map((filter, channel) => (
          <Panel
            key={filter}
            title={filter}
            className="grow"
            flush
            actions={<SourceMenu label={`${filter} shot`} onChoose={(source) => setShot(channel, source)} />}
          >
            {shots[channel] ? (
              <PictureCanvas picture={shots[channel].picture} label={`The ${filter} shot`} />
            ) : (
              <Waiting>No shot yet.</Waiting>
            )}
          </Panel>
        ))}
      </div>
      <PicturePanel
        title="Combined"
        result={value && { picture: value.picture, title: "Three shots" }}
        waiting={error ?? "Choose three shots of a still subject, taken through red, green and blue filters."}
      />
      <Panel title="Filter factors">
        <Switch
          label="Make the highlights white"
          checked={factors === null}
          onChange={(automatic) => useShots.setState({ factors: automatic ? null : used })}
        />
        <TripleFields name="factor" value={used} onChange={(to) => useShots.setState({ factors: to })} />
        <p className={styles.note}>A filter that passes a quarter of the light has a factor of 4.</p>
        <Button onClick={takeReceived}>Take the last three frames received</Button>
        <p className={styles.note}>For W9NTP colour sent as three 8-second frames: red, green, then blue.</p>
      </Panel>
    </div>
  );
}
