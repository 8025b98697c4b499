import { useEffect, useRef, useState } from "react";
import {
  KEYED_LINKS,
  type KeyedLink,
  type LinkResult,
  QUIET_LINKS,
  type QuietLink,
} from "../../../core/radio/links.ts";
import { api } from "../../station/api.ts";

export type Link = QuietLink | KeyedLink;
export const LINKS: Link[] = [...QUIET_LINKS, ...KEYED_LINKS];

export interface Progress {
  results: LinkResult[];
  /** What becomes of the link after the last result. `held`: the last one needs the operator. */
  stage: "checking" | "asking" | "held" | "ended";
}

const isKeyed = (link: Link): link is KeyedLink => KEYED_LINKS.some((each) => each === link);
export const needsOperator = ({ state }: LinkResult): boolean => state === "failed" || state === "adjust";

/** Takes the links in turn. It stops at one that fails, and before the first that transmits unless `mayKey`. */
export function useStationCheck() {
  const [progress, setProgress] = useState<Progress>();
  const life = useRef({ mounted: true, keyed: false });
  useEffect(() => {
    const { current } = life;
    current.mounted = true;
    return () => {
      current.mounted = false;
      if (current.keyed) void api.radio.stop();
    };
  }, []);

  async function check(link: Link): Promise<LinkResult> {
    if (!isKeyed(link)) return api.radio.checkLink(link);
    life.current.keyed = true;
    return api.radio.checkKeyedLink(link).finally(() => {
      life.current.keyed = false;
    });
  }

  async function carryOn(results: LinkResult[], mayKey = false): Promise<void> {
    const link = LINKS[results.length];
    if (!life.current.mounted) return;
    if (!link) return setProgress({ results, stage: "ended" });
    if (isKeyed(link) && !mayKey) return setProgress({ results, stage: "asking" });
    setProgress({ results, stage: "checking" });
    const result = await check(link).catch((error) => {
      setProgress(undefined);
      throw error;
    });
    if (needsOperator(result)) return setProgress({ results: [...results, result], stage: "held" });
    return carryOn([...results, result], mayKey);
  }

  return { progress, carryOn, endHere: () => setProgress(progress && { ...progress, stage: "ended" }) };
}
