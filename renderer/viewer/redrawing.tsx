import { RotateCcw, SlidersHorizontal } from "lucide-react";
import { useState } from "react";
import { lineMs } from "../../core/sstv/mode.ts";
import { findMode } from "../../core/sstv/modes.ts";
import type { StoredPicture } from "../../electron/store/picture-details.ts";
import { openViewer, useViewer } from "../pictures/open-viewer.ts";
import { api } from "../station/api.ts";
import { CancelOr } from "../ui/dialog.tsx";
import { signed } from "../ui/format.ts";
import { Button, Field, Select, Slider, toast } from "../ui/index.ts";
import { modeOptions } from "../ui/mode-options.ts";
import { NO_TRIM, type Trim, type Trimming } from "./trim.tsx";
import styles from "./viewer.module.css";

const MODE_OPTIONS = modeOptions("In whichever mode fits");
const SLIDER_END = 100;

interface CurvedProps {
  label: string;
  value: number;
  limit: number;
  format(value: number): string;
  onChange(value: number): void;
}

/** Fine near zero and coarse at the ends: a slant may be 5 ppm or 5000. */
function CurvedSlider({ label, value, limit, format, onChange }: CurvedProps) {
  const valueAt = (place: number) => limit * (place / SLIDER_END) ** 3;
  const place = Math.round(SLIDER_END * Math.cbrt(value / limit));
  return (
    <Field label={label} className={styles.trimField}>
      <Slider
        min={-SLIDER_END}
        max={SLIDER_END}
        value={place}
        format={() => format(value)}
        onChange={(to) => onChange(valueAt(to))}
      />
    </Field>
  );
}

function TrimControls({ picture, draft, setDraft }: { picture: StoredPicture; draft: Trim } & Trimming) {
  const [saving, setSaving] = useState(false);
  const mode = findMode(picture.modeId ?? "");

  async function keep() {
    setSaving(true);
    await api.receiving.trim({ id: picture.id, trim: draft }).finally(() => setSaving(false));
    setDraft(undefined);
  }

  return (
    <>
      <CurvedSlider
        label="Slant"
        value={draft.slantPpm}
        limit={10_000}
        format={(ppm) => `${signed(ppm)} ppm`}
        onChange={(slantPpm) => setDraft({ ...draft, slantPpm })}
      />
      <CurvedSlider
        label="Phase"
        value={draft.phaseMs}
        limit={mode ? lineMs(mode) / 2 : 200}
        format={(ms) => `${signed(ms, 1)} ms`}
        onChange={(phaseMs) => setDraft({ ...draft, phaseMs })}
      />
      <div className="row">
        <Button variant="quiet" onClick={() => setDraft(NO_TRIM)}>
          As received
        </Button>
        <span className="grow" />
        <CancelOr onCancel={() => setDraft(undefined)} disabled={saving} onClick={keep}>
          Keep
        </CancelOr>
      </div>
    </>
  );
}

function DecodeAgain({ id }: { id: string }) {
  const [modeId, setModeId] = useState<string | null>(null);

  async function decode() {
    const resultId = await api.receiving.decodeAgain({ id, modeId });
    if (resultId === id) toast("Decoded again from its audio.");
    else if (resultId && useViewer.getState().id === id) openViewer(resultId, [id, resultId]);
  }

  return (
    <div className="row">
      <Button icon={RotateCcw} onClick={decode}>
        Decode again
      </Button>
      <Select aria-label="Mode to decode in" value={modeId} options={MODE_OPTIONS} onChange={setModeId} />
    </div>
  );
}

/** What can be done with a picture whose audio is kept. */
export function Redrawing({ picture, trim }: { picture: StoredPicture; trim: Trimming }) {
  const { draft, setDraft } = trim;
  return (
    <div className={styles.redrawing}>
      {draft ? (
        <TrimControls picture={picture} draft={draft} setDraft={setDraft} />
      ) : (
        <>
          <Button icon={SlidersHorizontal} onClick={() => setDraft(picture.trim ?? NO_TRIM)}>
            Trim slant and phase
          </Button>
          <DecodeAgain id={picture.id} />
        </>
      )}
    </div>
  );
}
