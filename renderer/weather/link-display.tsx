import { useEffect, useRef } from "react";
import type { LinkStatus } from "../../core/weather/picture.ts";
import { signed } from "../ui/format.ts";
import { Lamp } from "../ui/index.ts";
import styles from "./weather.module.css";

const SIDE = 224;

function Constellation({ status: { constellation, carrierLocked } }: { status: LinkStatus }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context) return;
    const colour = (token: string) => getComputedStyle(context.canvas).getPropertyValue(token);
    context.clearRect(0, 0, SIDE, SIDE);
    context.globalAlpha = 0.25;
    context.fillStyle = colour("--screen-text");
    context.fillRect(SIDE / 2, 0, 1, SIDE);
    context.fillRect(0, SIDE / 2, SIDE, 1);
    context.globalAlpha = 0.8;
    context.fillStyle = colour(carrierLocked ? "--screen-blue" : "--screen-text");
    for (let index = 0; index < constellation.length; index += 2) {
      const [i, q] = [constellation[index], constellation[index + 1]].map((value) => (value * (SIDE - 8)) / 256);
      context.fillRect(SIDE / 2 + i - 1.5, SIDE / 2 - q - 1.5, 3, 3);
    }
  }, [constellation, carrierLocked]);
  return (
    <canvas
      ref={canvas}
      role="img"
      aria-label="Constellation"
      width={SIDE}
      height={SIDE}
      className={styles.constellation}
    />
  );
}

export function LinkDisplay({ status }: { status: LinkStatus }) {
  const { carrierLocked, framesLocked, modulation, symbolRateHz, interleaved, ebN0Db, offsetHz, goodFrames } = status;
  // The de-interleaver holds 18 seconds, so the first frame comes that long after the first marker.
  const framesText = framesLocked ? "Frames locked" : carrierLocked && interleaved ? "De-interleaving" : "No frames";
  return (
    <div className={styles.link}>
      <Constellation status={status} />
      <div>
        <span>
          <Lamp tone={carrierLocked ? "good" : "neutral"} /> {carrierLocked ? "Carrier locked" : "Searching"}
        </span>
        <span>
          <Lamp tone={framesLocked ? "good" : "neutral"} /> {framesText}
        </span>
        {carrierLocked && (
          <>
            <span className="dim">
              {modulation?.toUpperCase()}, {Math.round(symbolRateHz / 1000)} ksym/s
            </span>
            <span className="dim">
              Eb/N0 {ebN0Db?.toFixed(1)} dB, {signed(offsetHz / 1000, 1)} kHz
            </span>
          </>
        )}
        <span className="dim">{goodFrames.toLocaleString("en")} good frames</span>
      </div>
    </div>
  );
}
