import { useQuery } from "../../station/use-query.ts";

/** A query that also says when its answer is for earlier inputs. */
export function useWork<Value>(load: () => Promise<Value>, inputs: unknown[]) {
  const key = JSON.stringify(inputs);
  const { data, error } = useQuery(async () => ({ key, value: await load() }), inputs);
  return { value: data?.value, error, stale: data?.key !== key };
}
