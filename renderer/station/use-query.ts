import { useCallback, useEffect, useEffectEvent, useState } from "react";
import { useConnection } from "./connection.ts";
import { problemOf } from "./faults.ts";

export interface Query<Value> {
  /** The latest answer. It stays while a newer one is on its way. */
  data?: Value;
  error?: string;
  reload(): void;
}

/** Runs `load` at first, whenever `inputs` change as JSON, and after a reconnection. Late answers are dropped. */
export function useQuery<Value>(load: () => Promise<Value>, inputs: unknown[] = []): Query<Value> {
  const [outcome, setOutcome] = useState<Omit<Query<Value>, "reload">>({});
  const [reloads, setReloads] = useState(0);
  const connected = useConnection(({ link }) => link === "open");
  const key = connected && JSON.stringify([reloads, inputs]);
  const latestLoad = useEffectEvent(load);

  useEffect(() => {
    if (!key) return;
    let wanted = true;
    latestLoad().then(
      (data) => wanted && setOutcome({ data }),
      (error) => wanted && setOutcome({ error: problemOf(error) }),
    );
    return () => {
      wanted = false;
    };
  }, [key]);

  return { ...outcome, reload: useCallback(() => setReloads((count) => count + 1), []) };
}
