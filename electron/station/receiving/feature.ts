import { isDeepStrictEqual } from "node:util";
import type { Feature, FeatureContext } from "../feature.ts";
import { Input } from "./input.ts";

export function createReceiving(context: FeatureContext<"receiving">): Feature<"receiving"> {
  const input = new Input(context);

  context.settings.watch("receiving", (now, before) => {
    if (now.source !== before.source || !isDeepStrictEqual(now.input, before.input)) void input.restart();
  });

  return {
    calls: { livePixels: () => undefined },
    service: {
      status: () => input.status,
      tap: (onBlock) => input.blocks.subscribe(onBlock),
      openSource: (source) => input.openOther(source),
      mute: () => input.mute(),
      isBusy: () => false,
    },
    start: () => input.restart(),
    stop: () => input.stop(),
  };
}
