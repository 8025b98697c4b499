/** The pictures that are kept for sending. */
import type { StockPicture } from "../../electron/store/composer/stock.ts";
import { api, useEvent } from "../station/api.ts";
import { type Query, useQuery } from "../station/use-query.ts";
import { UNADJUSTED } from "./outgoing.ts";
import { currentScene } from "./scene.ts";
import { Thumbnail } from "./thumbnail.tsx";
import { TileImage } from "./tile.tsx";

export function useShelf(): Query<StockPicture[]> {
  const shelf = useQuery(() => api.composing.shelf());
  useEvent("composing", "shelfChanged", shelf.reload);
  return shelf;
}

export const ShelfThumbnail = ({ picture: { thumbnail } }: { picture: StockPicture }) => (
  <TileImage url={`data:image/webp;base64,${btoa(String.fromCharCode(...thumbnail))}`} />
);

export const PatternThumbnail = ({ id }: { id: string }) => (
  <Thumbnail
    scene={currentScene()}
    composition={{ modeId: "martin-1", source: { kind: "pattern", id }, adjustments: UNADJUSTED, layers: [] }}
  />
);
