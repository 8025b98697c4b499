import { Archive, Images, X } from "lucide-react";
import { useState } from "react";
import { BACKDROPS } from "../../../core/camera/backdrops.ts";
import { PATTERNS } from "../../../core/camera/patterns.ts";
import { api } from "../../station/api.ts";
import { pictureUrl } from "../../station/files.ts";
import { useQuery } from "../../station/use-query.ts";
import { SearchBox } from "../../ui/filters.tsx";
import { counted, utcDate } from "../../ui/format.ts";
import { Callout, EmptyState, IconButton, toastWithUndo } from "../../ui/index.ts";
import { setOutgoingFromArchive, setOutgoingFromStock, setSource, useDraft } from "../outgoing.ts";
import { PatternThumbnail, ShelfThumbnail, useShelf } from "../shelf.tsx";
import { Tile, TileImage } from "../tile.tsx";
import styles from "./sources.module.css";

export interface SourceProps {
  onChosen(): void;
}

const ARCHIVE_COUNT = 120;

export function ShelfGrid({ onChosen }: SourceProps) {
  const { source } = useDraft();
  const { data: shelf, error } = useShelf();

  async function remove(id: string, name: string) {
    await api.composing.shelve({ id, shelved: false });
    toastWithUndo(`${name} was removed from your pictures.`, () => api.composing.shelve({ id, shelved: true }));
  }

  if (error) return <Callout tone="danger">{error}</Callout>;
  if (shelf?.length === 0) {
    return (
      <EmptyState icon={Images} title="No pictures of your own yet">
        Open a file, drop one on the window, or paste one. The ones you have used lately are kept here.
      </EmptyState>
    );
  }
  return (
    <div className={styles.grid}>
      {shelf?.map(({ id, name, thumbnail }) => (
        <div key={id} className={styles.removable}>
          <Tile
            name={name}
            chosen={source.kind === "stock" && source.id === id}
            onClick={() => setOutgoingFromStock(id).then(onChosen)}
          >
            <ShelfThumbnail picture={{ id, name, thumbnail }} />
          </Tile>
          <IconButton small icon={X} label={`Remove ${name}`} onClick={() => remove(id, name)} />
        </div>
      ))}
    </div>
  );
}

export function PatternGrid({ onChosen }: SourceProps) {
  const { source } = useDraft();
  const choose = (id: string) => {
    setSource({ kind: "pattern", id });
    onChosen();
  };
  return (
    <div className={styles.grid}>
      {[...BACKDROPS, ...PATTERNS].map(({ id, name }) => (
        <Tile key={id} name={name} chosen={source.kind === "pattern" && source.id === id} onClick={() => choose(id)}>
          <PatternThumbnail id={id} />
        </Tile>
      ))}
    </div>
  );
}

export function ArchiveGrid({ onChosen }: SourceProps) {
  const [text, setText] = useState("");
  const { data, error } = useQuery(
    async () => ({ text, ...(await api.archive.find({ filter: { text }, offset: 0, limit: ARCHIVE_COUNT })) }),
    [text],
  );
  if (error) return <Callout tone="danger">{error}</Callout>;
  if (data?.total === 0 && !data.text) {
    return (
      <EmptyState icon={Archive} title="The archive is empty">
        Pictures that you receive, send or import will be here, ready to go out.
      </EmptyState>
    );
  }
  return (
    <div className="column">
      <div className={styles.search}>
        <SearchBox label="Search the archive" placeholder="Call, mode, tag or note" value={text} onChange={setText} />
        <span role="status" className="dim">
          {data && data.total > ARCHIVE_COUNT && `The newest ${ARCHIVE_COUNT} of `}
          {data && counted(data.total, "picture")}
        </span>
      </div>
      <div className={styles.grid}>
        {data?.pictures.map((picture) => (
          <Tile
            key={picture.id}
            name={`${picture.callsign ?? picture.modeName} · ${utcDate(picture.timeMs)}`}
            onClick={() => setOutgoingFromArchive(picture.id).then(onChosen)}
          >
            <TileImage url={pictureUrl(picture, "thumbnail")} />
          </Tile>
        ))}
      </div>
    </div>
  );
}
