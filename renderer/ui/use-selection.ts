import { type KeyboardEvent, type MouseEvent, useRef, useState } from "react";
import { clamp } from "../../core/dsp/statistics.ts";

export interface List<Id> {
  total: number;
  columns: number;
  rowsInView: number;
  /** Undefined for an item that is not loaded. */
  idAt(index: number): Id | undefined;
  loadIds(offset: number, limit: number): Promise<Id[]>;
  reveal(index: number): void;
}

export type Selection<Id> = ReturnType<typeof useSelection<Id>>;

/** Choosing from a long list as in a file manager: click, Ctrl, Shift, the arrow keys, Space and Ctrl+A. */
export function useSelection<Id>({ total, columns, rowsInView, idAt, loadIds, reveal }: List<Id>) {
  const [chosen, setChosen] = useState<ReadonlySet<Id>>(new Set());
  const [wantedCursor, setCursor] = useState(-1);
  const cursor = Math.min(wantedCursor, total - 1);
  const anchor = useRef(0);
  const latestRequest = useRef(0);

  async function chooseRange(from: number, to: number): Promise<void> {
    const request = ++latestRequest.current;
    const loaded = from === to ? idAt(to) : undefined;
    const ids = loaded !== undefined ? [loaded] : await loadIds(Math.min(from, to), Math.abs(to - from) + 1);
    if (request === latestRequest.current) setChosen(new Set(ids));
  }

  function toggle(index: number): void {
    const id = idAt(index);
    anchor.current = index;
    setCursor(index);
    if (id !== undefined)
      setChosen(new Set(chosen.has(id) ? [...chosen].filter((other) => other !== id) : [...chosen, id]));
  }

  function moveTo(index: number, extend: boolean): void {
    if (!extend) anchor.current = index;
    setCursor(index);
    void chooseRange(anchor.current, index);
  }

  function onClick(index: number, event: MouseEvent): void {
    if (event.ctrlKey || event.metaKey) toggle(index);
    else moveTo(index, event.shiftKey);
  }

  const chooseAll = () => chooseRange(0, total - 1);

  function onKeyDown(event: KeyboardEvent): void {
    if (total === 0) return;
    const control = event.ctrlKey || event.metaKey;
    const page = columns * Math.max(1, rowsInView - 1);
    const sideways = columns > 1 && { ArrowLeft: -1, ArrowRight: 1 };
    const steps: Record<string, number> = {
      ArrowUp: -columns,
      ArrowDown: columns,
      PageUp: -page,
      PageDown: page,
      Home: -total,
      End: total,
      ...sideways,
    };
    if (event.key in steps) {
      const index = cursor < 0 && event.key !== "End" ? 0 : clamp(cursor + steps[event.key], 0, total - 1);
      if (control) setCursor(index);
      else moveTo(index, event.shiftKey);
      reveal(index);
    } else if (event.key === " " && cursor >= 0) toggle(cursor);
    else if (control && event.key.toLowerCase() === "a") void chooseAll();
    else return;
    event.preventDefault();
  }

  /** The cursor stays, so that after a deletion the arrow keys go on from the same place. */
  function clear(): void {
    latestRequest.current++;
    setChosen(new Set());
  }

  return { chosen, ids: [...chosen], cursor, onClick, onKeyDown, toggle, chooseAll, clear };
}
