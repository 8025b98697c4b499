import { useEffect, useEffectEvent, useRef, useState } from "react";
import { useConnection } from "./connection.ts";
import { problemOf } from "./faults.ts";

interface Stretch<Item> {
  /** Undefined until the first answer. */
  total?: number;
  offset: number;
  items: Item[];
  error?: string;
}

const PAGE = 50;
const LONGEST = 500;

/**
 * The stretch of a long list that is on screen, with a page to spare on each side. One request is out at a time, so
 * fast scrolling or typing never queues work at the station.
 */
export function useStretch<Item>(
  load: (offset: number, limit: number) => Promise<{ total: number; items: Item[] }>,
  inputs: unknown[],
  visible: { first: number; end: number },
) {
  const offset = Math.max(0, Math.floor(visible.first / PAGE) - 1) * PAGE;
  const limit = Math.min(LONGEST, (Math.ceil(visible.end / PAGE) + 1) * PAGE - offset);
  const connected = useConnection(({ link }) => link === "open");
  const wanted = connected ? JSON.stringify([inputs, offset, limit]) : null;
  const [stretch, setStretch] = useState<Stretch<Item> & { key?: string }>({ offset: 0, items: [] });
  const loading = useRef(false);
  const fetchStretch = useEffectEvent(() =>
    load(offset, limit).then(
      (found): Stretch<Item> => ({ ...found, offset }),
      (error): Stretch<Item> => ({ offset, items: [], error: problemOf(error) }),
    ),
  );

  useEffect(() => {
    if (!wanted || loading.current || stretch.key === wanted) return;
    loading.current = true;
    void fetchStretch().then((answer) => {
      loading.current = false;
      setStretch({ ...answer, key: wanted });
    });
  }, [wanted, stretch]);

  return { ...stretch, itemAt: (index: number): Item | undefined => stretch.items[index - stretch.offset] };
}
