import { useEffect, useEffectEvent } from "react";
import { useStretch } from "../station/use-stretch.ts";
import { type List, useSelection } from "./use-selection.ts";

interface LongList<Item, Id> extends Omit<List<Id>, "total" | "idAt"> {
  /** When it changes, the selection is dropped and the list goes back to its top. */
  query: object;
  revision: number;
  /** The items that are in view. */
  first: number;
  end: number;
  load(offset: number, limit: number): Promise<{ total: number; items: Item[] }>;
}

/** A list that is loaded as it is scrolled, and what is chosen from it. */
export function useLongList<Id, Item extends { id: Id }>(list: LongList<Item, Id>) {
  const { query, revision, first, end } = list;
  const { total, itemAt, error } = useStretch(list.load, [query, revision], { first, end });
  const selection = useSelection<Id>({ ...list, total: total ?? 0, idAt: (index) => itemAt(index)?.id });
  const startOver = useEffectEvent((_: object) => {
    selection.clear();
    list.reveal(0);
  });
  useEffect(() => startOver(query), [query]);
  const rows: [index: number, item: Item][] = [];
  for (let index = first; index < Math.min(end, total ?? 0); index++) {
    const item = itemAt(index);
    if (item) rows.push([index, item]);
  }
  return { total: total ?? 0, loading: total === undefined, itemAt, rows, error, selection };
}
