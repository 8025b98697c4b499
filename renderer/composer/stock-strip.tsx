import { ImagePlus } from "lucide-react";
import { BACKDROPS } from "../../core/camera/backdrops.ts";
import type { Source } from "../../core/compose/composition.ts";
import { IconButton, Panel, useShortcut } from "../ui/index.ts";
import { useSize } from "../ui/use-size.ts";
import styles from "./composer.module.css";
import { choosePictureFiles, setOutgoingFiles, setSource, useDraft } from "./outgoing.ts";
import { PatternThumbnail, ShelfThumbnail, useShelf } from "./shelf.tsx";

const GAP_PX = 6;
const TILE_ASPECT = 5 / 4;

/** The operator's own pictures, and then the backdrops: as many as fit. Choosing one does not reorder them. */
export function StockStrip() {
  const { source } = useDraft();
  const { data: shelf = [] } = useShelf();
  const [ref, { width, height }] = useSize();
  const places = Math.max(1, Math.round((width + GAP_PX) / (TILE_ASPECT * height + GAP_PX)));
  const tiles = [
    ...shelf.map((each) => ({ ...each, kind: "stock" as const, view: <ShelfThumbnail picture={each} /> })),
    ...BACKDROPS.map(({ id, name }) => ({ id, name, kind: "pattern" as const, view: <PatternThumbnail id={id} /> })),
  ].slice(0, places);
  const chosenAt = tiles.findIndex(({ kind, id }) => source.kind === kind && source.id === id);
  const choose = ({ kind, id }: Exclude<Source, { kind: "keyboard" }>) => setSource({ kind, id });
  const add = async () => setOutgoingFiles(await choosePictureFiles(true));
  useShortcut("Alt+P", "Take the next of my pictures", () => choose(tiles[(chosenAt + 1) % tiles.length]));
  return (
    <Panel title="My pictures" untitled flush>
      <div className={styles.stock}>
        <div className={styles.stockHead}>
          <span className="heading" aria-hidden>
            My pictures
          </span>
          <IconButton small icon={ImagePlus} label="Add pictures of my own" onClick={add} />
        </div>
        <div
          ref={ref}
          className={styles.stockTiles}
          style={{ gridTemplateColumns: `repeat(${places}, minmax(0, 1fr))` }}
        >
          {tiles.map((tile, index) => (
            <button
              key={tile.id}
              type="button"
              aria-label={`Use ${tile.name}`}
              title={`${tile.name} (Alt+P takes the next)`}
              aria-current={index === chosenAt}
              onClick={() => choose(tile)}
            >
              {tile.view}
            </button>
          ))}
        </div>
      </div>
    </Panel>
  );
}
