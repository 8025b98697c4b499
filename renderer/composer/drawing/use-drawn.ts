import { useEffect, useEffectEvent, useState } from "react";
import type { Size } from "../../../core/camera/patterns.ts";
import type { Composition } from "../../../core/compose/composition.ts";
import type { Picture } from "../../../core/picture.ts";
import { useConnection } from "../../station/connection.ts";
import { problemOf } from "../../station/faults.ts";
import { drawComposition } from "./compose.ts";
import type { Scene } from "./layers.ts";

interface Drawn {
  /** The latest drawing and its mode. It stays while a newer one is being made. */
  frames?: Picture[];
  modeId: string;
  error?: string;
}

export function useDrawn(composition: Composition, scene: Scene, size?: Size): Drawn {
  const [drawn, setDrawn] = useState<Drawn>({ modeId: composition.modeId });
  const link = useConnection((connection) => connection.link);
  const isBare = composition.layers.length === 0 && composition.source.kind !== "keyboard";
  const key = JSON.stringify([
    composition,
    isBare || [scene.facts, scene.inset?.id, scene.inset?.revision],
    size,
    link,
  ]);
  const draw = useEffectEvent(async (): Promise<Drawn> => {
    const { modeId } = composition;
    return drawComposition(composition, scene, size).then(
      (frames) => ({ frames, modeId }),
      (error) => ({ modeId, error: problemOf(error) }),
    );
  });
  useEffect(() => {
    let wanted = key !== "";
    void draw().then((result) => wanted && setDrawn(result));
    return () => {
      wanted = false;
    };
  }, [key]);
  return drawn;
}
