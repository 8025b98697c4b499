import { Send } from "lucide-react";
import { create } from "zustand";
import type { Picture } from "../../../core/picture.ts";
import { isFreeRunning } from "../../../core/sstv/mode.ts";
import { MODES } from "../../../core/sstv/modes.ts";
import { api } from "../../station/api.ts";
import { Button, classes, Field, namedOptions, optionsFrom, Panel, Select, Slider } from "../../ui/index.ts";
import { COLOUR_LABELS } from "../camera/shot.tsx";
import styles from "../converter.module.css";
import { useMaySend } from "../parts/controls.tsx";
import { PicturePanel } from "../parts/picture-panel.tsx";
import { SourceMenu, useSource } from "../parts/picture-source.tsx";
import { useWork } from "../parts/use-work.ts";

const CLASSIC_MODES = namedOptions(MODES.filter(isFreeRunning));
const SYSTEMS = optionsFrom(COLOUR_LABELS);

const useW9ntp = create(() => ({
  modeId: "classic-128",
  system: "subcarrier" as keyof typeof COLOUR_LABELS,
  snrDb: 35,
}));

export function W9ntpTool() {
  const order = useW9ntp();
  const { modeId, system, snrDb } = order;
  const set = useW9ntp.setState;
  const [{ id, name, picture }, choose] = useSource();
  const { value, error, stale } = useWork(() => api.converter.rehearseColour({ picture, ...order }), [id, order]);
  const send = () => value && api.converter.send({ modeId, picture: value.sent, share: "full", colour: system });
  const shown = (made: Picture | null | undefined, title: string) => ({
    result: made ? { picture: made, title } : undefined,
    waiting: error ?? (value ? "Lost in the noise." : undefined),
    stale,
  });
  const inSequence = system === "sequence";
  const actions = (
    <>
      <SourceMenu label={name} onChoose={choose} />
      <Button small variant="primary" icon={Send} disabled={!useMaySend() || stale} onClick={send}>
        Send in colour
      </Button>
    </>
  );
  return (
    <>
      <Panel title="W9NTP colour SSTV" className={styles.fixed} actions={actions}>
        <div className={classes(styles.fields, styles.wide)}>
          <Field label="System">
            <Select value={system} options={SYSTEMS} onChange={(to) => set({ system: to })} />
          </Field>
          <Field label="Mode">
            <Select value={modeId} options={CLASSIC_MODES} onChange={(to) => set({ modeId: to })} />
          </Field>
          <Field label="Signal to noise, for the preview">
            <Slider min={5} max={50} value={snrDb} format={(db) => `${db} dB`} onCommit={(db) => set({ snrDb: db })} />
          </Field>
        </div>
      </Panel>
      <div className={styles.abreast}>
        <PicturePanel
          title="Sent"
          {...shown(value?.sent, name)}
          caption={
            inSequence
              ? "Red, green and blue go as three ordinary frames."
              : "Y goes as an ordinary frame, with I and Q under it on 500 Hz."
          }
        />
        <PicturePanel
          title="On a colour receiver"
          {...shown(value?.colour, "W9NTP colour")}
          caption={
            inSequence
              ? "When three such frames have come in, combine them under Three shots."
              : "When such a frame comes in, its colour picture is put in the archive beside the monochrome one."
          }
        />
        <PicturePanel
          title="On a monochrome receiver"
          {...shown(value?.monochrome, "W9NTP monochrome")}
          caption={
            inSequence
              ? "Each frame is a picture by itself. This is the green one."
              : "The subcarrier shows as a fine pattern, unless the receiver filters it out."
          }
        />
      </div>
    </>
  );
}
