import { Image, type LucideIcon, PictureInPicture2, Shapes, Type } from "lucide-react";
import type { Layer } from "../../../core/compose/template.ts";
import { optionsFrom } from "../../ui/index.ts";
import { newId } from "../use-edited.ts";

type Seed = { kind: "text"; text: string } | { kind: "picture"; stockId: string } | { kind: "shape" | "inset" };

export const LAYER_KINDS: Record<Layer["kind"], { label: string; icon: LucideIcon }> = {
  text: { label: "Text", icon: Type },
  shape: { label: "Shape", icon: Shapes },
  picture: { label: "Picture", icon: Image },
  inset: { label: "Inset", icon: PictureInPicture2 },
};

export const SHAPES = optionsFrom({ box: "Box", rounded: "Rounded box", ellipse: "Ellipse", fade: "Fade" });

export function nameOf(layer: Layer): string {
  if (layer.kind === "text") return layer.text.trim().replace(/\s+/g, " ") || "Empty text";
  if (layer.kind === "shape") return SHAPES.find(({ value }) => value === layer.shape)?.label ?? "Shape";
  return layer.kind === "inset" ? "Their picture" : "Picture";
}

/** Near the middle of the frame, and styled to be readable as it is. */
export function newLayer(seed: Seed): Layer {
  const plain = {
    id: newId(),
    x: 0.35,
    y: 0.35,
    width: 0.3,
    height: 0.3,
    rotation: 0,
    opacity: 1,
    outline: 0,
    outlineColour: "#000000",
    shadow: false,
  };
  switch (seed.kind) {
    case "text":
      return {
        ...plain,
        ...seed,
        x: 0.15,
        y: 0.44,
        width: 0.7,
        height: 0.12,
        outline: 0.9,
        shadow: true,
        font: "bold",
        align: "centre",
        colour: "#ffffff",
        lowerColour: null,
      };
    case "shape":
      return { ...plain, kind: "shape", shape: "rounded", colour: "#101830", opacity: 0.7 };
    case "inset":
      return { ...plain, kind: "inset", outline: 0.8, outlineColour: "#ffffff", shadow: true };
    case "picture":
      return { ...plain, ...seed };
  }
}
