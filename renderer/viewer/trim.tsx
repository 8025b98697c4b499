import { useEffect, useRef, useState } from "react";
import type { StoredPicture } from "../../electron/store/picture-details.ts";
import { api } from "../station/api.ts";
import { paintWhole, toastError } from "../ui/index.ts";

export type Trim = NonNullable<StoredPicture["trim"]>;
export const NO_TRIM: Trim = { slantPpm: 0, phaseMs: 0 };

export interface Trimming {
  /** Set while the operator is trimming. */
  draft: Trim | undefined;
  setDraft(draft: Trim | undefined): void;
}

export function useTrim({ id }: StoredPicture): Trimming {
  const [state, setState] = useState<{ id: string; draft: Trim | undefined }>();
  return { draft: state?.id === id ? state.draft : undefined, setDraft: (draft) => setState({ id, draft }) };
}

/** The quick picture at this trim. One is asked for at a time, always the latest, so a slider never lags. */
export function TrimPreview({ id, trim }: { id: string; trim: Trim }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [shown, setShown] = useState<Trim>();
  const busy = useRef(false);

  useEffect(() => {
    if (busy.current || shown === trim) return;
    busy.current = true;
    const preview = api.receiving.previewTrim({ id, trim }).finally(() => {
      busy.current = false;
    });
    preview.then((picture) => {
      if (!canvas.current) return;
      paintWhole(canvas.current, picture);
      setShown(trim);
    }, toastError);
  }, [id, trim, shown]);

  return <canvas ref={canvas} role="img" aria-label="Preview of the trim" />;
}
