import { FileDown } from "lucide-react";
import { useEffect, useState } from "react";
import { expecting } from "../../core/fault.ts";
import { ARCHIVE_DROPS } from "../archive/drops.ts";
import { COMPOSER_DROPS } from "../composer/drops.ts";
import { CONVERTER_DROPS } from "../converter/drops.ts";
import { LOG_DROPS } from "../log/drops.ts";
import { SATELLITES_DROPS } from "../satellites/drops.ts";
import { STUDIO_DROPS } from "../studio/drops.ts";
import { type DropHandler, toastError } from "../ui/index.ts";
import { routeOf } from "../ui/navigation.ts";
import { WEATHER_DROPS } from "../weather/drops.ts";
import styles from "./shell.module.css";

/** The Studio comes last: it takes whatever is left as a recording, and says so if it is not one. */
const HANDLERS = [
  ...LOG_DROPS,
  ...ARCHIVE_DROPS,
  ...SATELLITES_DROPS,
  ...WEATHER_DROPS,
  ...CONVERTER_DROPS,
  ...COMPOSER_DROPS,
  ...STUDIO_DROPS,
];
const HEAD_BYTES = 4096;

async function handlerOf(file: File): Promise<DropHandler | undefined> {
  // A folder cannot be read, and the handler that takes it says so.
  const bytes = await file.slice(0, HEAD_BYTES).arrayBuffer().catch(expecting(DOMException));
  const head = new Uint8Array(bytes ?? []);
  const extension = /\.([^.]+)$/.exec(file.name)?.[1].toLowerCase() ?? "";
  const { workspace } = routeOf(location.hash);
  return HANDLERS.find((handler) => handler.accepts({ name: file.name, extension, head, workspace }));
}

async function openFiles(files: File[]): Promise<void> {
  const handlers = await Promise.all(files.map(handlerOf));
  for (const [handler, group] of Map.groupBy(files, (_, index) => handlers[index])) {
    Promise.resolve()
      .then(() => handler?.open(group))
      .catch(toastError);
  }
}

export function DropZone() {
  const [dragging, setDragging] = useState(false);
  useEffect(() => {
    const listeners = new AbortController();
    const listen = (type: "dragover" | "dragleave" | "drop", handle: (event: DragEvent) => void) =>
      window.addEventListener(type, (event) => event.dataTransfer?.types.includes("Files") && handle(event), listeners);
    listen("dragover", (event) => {
      event.preventDefault();
      setDragging(true);
    });
    listen("dragleave", (event) => setDragging(event.relatedTarget !== null));
    listen("drop", (event) => {
      setDragging(false);
      if (event.defaultPrevented) return;
      event.preventDefault();
      void openFiles([...(event.dataTransfer?.files ?? [])]);
    });
    // Dragging one of our own pictures would look like a dropped file.
    window.addEventListener(
      "dragstart",
      (event) => event.target instanceof HTMLImageElement && event.preventDefault(),
      listeners,
    );
    return () => listeners.abort();
  }, []);

  if (!dragging) return null;
  return (
    <div className={styles.dropZone}>
      <FileDown aria-hidden />
      <strong>Drop it anywhere</strong>
      {[...new Set(HANDLERS.map(({ hint }) => hint))].reverse().map((hint) => (
        <p key={hint}>{hint}</p>
      ))}
    </div>
  );
}
