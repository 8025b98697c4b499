/** A template or programme while it is open: every change shows at once, can be undone, and is saved unasked. */
import { useLayoutEffect, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { Turns } from "../../core/turns.ts";
import { toastError, useShortcut } from "../ui/index.ts";

const MOST_UNDO_STEPS = 200;
const SAVE_SPACING_MS = 150;

const waiting = new Map<string, () => Promise<unknown>>();
const saving = new Turns();

/** A drag makes changes faster than they are worth storing, so only the latest waits its turn. */
function saveSoon(id: string, save: () => Promise<unknown>): void {
  const queued = waiting.has(id);
  waiting.set(id, save);
  if (queued) return;
  void saving.take(async () => {
    const latest = waiting.get(id);
    waiting.delete(id);
    await latest?.().catch(toastError);
    await new Promise((resolve) => setTimeout(resolve, SAVE_SPACING_MS));
  });
}

/** Wait for this before deleting or copying a document. */
export const allSaved = (): Promise<unknown> => saving.idle();

export const newId = (): string => crypto.getRandomValues(new BigUint64Array(1))[0].toString(36);

export interface Edited<Document> {
  document: Document;
  /** Changes in a row with the same `gesture` are undone as one. */
  change(changes: Partial<Document>, gesture?: string): void;
  undo?(): void;
  redo?(): void;
}

/** Key the component by the document's id. */
export function useEdited<Document extends { id: string }>(
  opened: Document,
  save: (document: Document) => Promise<unknown>,
): Edited<Document> {
  const [history, setHistory] = useState({ versions: [opened], at: 0, gesture: undefined as string | undefined });
  const { versions, at } = history;

  function show(next: typeof history): void {
    setHistory(next);
    saveSoon(opened.id, () => save(next.versions[next.at]));
  }

  function change(changes: Partial<Document>, gesture?: string): void {
    const kept = versions.slice(0, gesture && gesture === history.gesture ? at : at + 1).slice(-MOST_UNDO_STEPS);
    show({ versions: [...kept, { ...versions[at], ...changes }], at: kept.length, gesture });
  }

  const stepTo = (index: number) => versions[index] && (() => show({ versions, at: index, gesture: undefined }));
  const [undo, redo] = [stepTo(at - 1), stepTo(at + 1)];
  useShortcut("Ctrl+Z", "Undo", () => undo?.(), { scope: "dialog" });
  useShortcut("Ctrl+Shift+Z", "Redo", () => redo?.(), { scope: "dialog" });
  useShortcut("Ctrl+Y", "Redo", () => redo?.(), { scope: "dialog" });
  return { document: versions[at], change, undo, redo };
}

export const reordered = <Item>(items: Item[], from: number, to: number): Item[] =>
  items.toSpliced(from, 1).toSpliced(to, 0, items[from]);

/** For work that ends later, such as an upload, and must change the document as it is by then. */
export function useLatest<Input>(action: (input: Input) => void): (input: Input) => void {
  const latest = useRef(action);
  useLayoutEffect(() => {
    latest.current = action;
  });
  return (input) => flushSync(() => latest.current(input));
}
