import { useLayoutEffect, useState } from "react";
import { useRowsEachSecond } from "../pictures/use-latest-rows.ts";
import { mix, type Plot, pixelOf, SCREEN } from "./plot.ts";
import { PlotCanvas } from "./plot-canvas.tsx";
import styles from "./signal.module.css";

const SCOPE_HZ = { low: 1100, high: 2400 };
const RULES_HZ = [1200, 1500, 2300];
const DARK = pixelOf(SCREEN.dark);
const RULE = pixelOf(mix(SCREEN.dark, SCREEN.white, 0.14));

function draw(plot: Plot, waveformHz: Float32Array | undefined): void {
  const { pixels, width, height } = plot;
  const yOf = (hz: number) => (height * (SCOPE_HZ.high - (hz || 0))) / (SCOPE_HZ.high - SCOPE_HZ.low);
  pixels.fill(DARK);
  for (const hz of RULES_HZ) {
    const y = Math.floor(yOf(hz));
    pixels.fill(RULE, y * width, (y + Math.ceil(plot.scale)) * width);
  }
  if (waveformHz?.length) plot.curve(waveformHz.map(yOf), SCREEN.amber);
  plot.show();
}

/** The newest line as a scope would show it, between sync and white. */
export function LineScope() {
  const [plot, setPlot] = useState<Plot>();
  const waveformHz = useRowsEachSecond()?.waveformHz;
  useLayoutEffect(() => plot && draw(plot, waveformHz), [plot, waveformHz]);
  return (
    <div className={styles.scope} role="img" aria-label="Waveform of the newest line">
      <PlotCanvas onPlot={setPlot} />
    </div>
  );
}
