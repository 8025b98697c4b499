import { useRef } from "react";
import { SPECTRUM_BINS, SPECTRUM_TOP_HZ } from "../../core/dsp/meter-reading.ts";
import { useEvent } from "../station/api.ts";
import styles from "./signal.module.css";
import { TracePainter } from "./trace-painter.ts";
import { WaterfallPainter } from "./waterfall-painter.ts";

const SPAN_HZ = { low: 900, high: 2600 };
const BIN_HZ = SPECTRUM_TOP_HZ / SPECTRUM_BINS;
const [FIRST_BIN, LAST_BIN] = [SPAN_HZ.low / BIN_HZ, SPAN_HZ.high / BIN_HZ];
const WIDTH = LAST_BIN - FIRST_BIN + 1;
const ROWS = 240;
/** Twice its size on the page, to be sharp on any screen. */
const TRACE_SIZE = { width: 2 * WIDTH, height: 92 };
const MARKS = { 1200: "Sync", 1500: "Black", 2300: "White" };

export function Waterfall() {
  const canvas = useRef<HTMLCanvasElement>(null);
  const trace = useRef<HTMLCanvasElement>(null);
  const tracer = useRef<TracePainter>(null);
  const painter = useRef<WaterfallPainter>(null);

  useEvent("receiving", "meter", ({ spectrum }) => {
    if (!canvas.current || !trace.current || document.hidden) return;
    painter.current ??= new WaterfallPainter(canvas.current);
    tracer.current ??= new TracePainter(trace.current);
    tracer.current.show(painter.current.add(spectrum.subarray(FIRST_BIN, LAST_BIN + 1)));
  });

  return (
    <div className={styles.waterfall} role="img" aria-label="Waterfall, with marks at 1200, 1500 and 2300 Hz">
      <canvas ref={trace} {...TRACE_SIZE} />
      <canvas ref={canvas} width={WIDTH} height={ROWS} />
      {Object.entries(MARKS).map(([hz, title]) => (
        <span key={hz} title={title} style={{ left: `${(100 * (Number(hz) / BIN_HZ - FIRST_BIN + 0.5)) / WIDTH}%` }}>
          {hz}
        </span>
      ))}
    </div>
  );
}
