import { useEffect, useEffectEvent, useRef } from "react";
import type { Picture } from "../../core/picture.ts";
import type { Mode } from "../../core/sstv/mode.ts";
import type { LivePicture } from "../../electron/station/receiving/contract.ts";
import { endRowOf, newestRows } from "../pictures/use-latest-rows.ts";
import { api, useEvent } from "../station/api.ts";
import { reportFault } from "../station/faults.ts";
import { paint } from "../ui/index.ts";
import { liveContextOf } from "./live-context.ts";

/** The writing line and its glow, as shares of the picture's height. */
const WRITING = { line: 0.004, glow: 0.03 };

const glowRowsOf = ({ canvas }: CanvasRenderingContext2D): number => Math.ceil(WRITING.glow * canvas.height);

/** It lies on rows that are still black. As an element, it would need a frame of the whole page for every line. */
function drawWritingLine(context: CanvasRenderingContext2D, row: number): void {
  const { width, height } = context.canvas;
  const glow = context.createLinearGradient(0, row, 0, row + glowRowsOf(context));
  glow.addColorStop(0, "#5f9fdc");
  glow.addColorStop(0.4, "#1a3047");
  glow.addColorStop(1, "black");
  context.fillStyle = glow;
  context.fillRect(0, row, width, glowRowsOf(context));
  context.fillStyle = "#dcefff";
  context.fillRect(0, row, width, Math.max(1, Math.round(WRITING.line * height)));
}

function eraseWritingLine(context: CanvasRenderingContext2D, row: number): void {
  context.fillStyle = "black";
  context.fillRect(0, row, context.canvas.width, glowRowsOf(context));
}

/** Paints the live picture line by line, above a writing line. */
export function ArrivingPicture({ live: { key, arriving }, mode }: { live: LivePicture; mode: Mode }) {
  const canvas = useRef<HTMLCanvasElement>(null);
  const writingRow = useRef<number>(undefined);

  const show = useEffectEvent((rows: Picture, firstRow = 0) => {
    if (!canvas.current) return;
    const context = liveContextOf(canvas.current);
    if (writingRow.current !== undefined) eraseWritingLine(context, writingRow.current);
    paint(canvas.current, rows, firstRow);
    const newest = newestRows();
    writingRow.current = newest && endRowOf(newest);
    if (writingRow.current !== undefined) drawWritingLine(context, writingRow.current);
  });

  useEvent("receiving", "rows", (event) => {
    if (event.key === key) show(event.rows, event.firstRow);
  });
  // The whole picture is fetched on joining in mid-picture, and again when it is finished.
  useEffect(() => {
    api.receiving.livePixels().then((whole) => whole?.key === key && show(whole.picture), reportFault);
  }, [key, arriving]);

  return <canvas ref={canvas} width={mode.width} height={mode.height} role="img" aria-label="Incoming picture" />;
}
