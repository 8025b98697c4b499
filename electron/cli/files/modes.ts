import { allModes } from "../../../core/signals/signal-table.ts";

const row = (id: string, name: string, size: string, seconds: string): string =>
  `${id.padEnd(13)}${name.padEnd(24)}${size.padEnd(12)}${seconds.padStart(7)}`;

export function listModes({ json }: { json?: boolean }): void {
  if (!json) console.log(row("ID", "Name", "Pixels", "Seconds"));
  for (const mode of allModes()) {
    const { id, name, width, height, seconds } = mode;
    console.log(
      json ? JSON.stringify(mode) : row(id, name, `${width}×${height ?? "any"}`, seconds?.toFixed(1) ?? "any"),
    );
  }
}
