import { FolderInput, Images, Star, WandSparkles } from "lucide-react";
import type { KeyboardEvent, MouseEvent } from "react";
import type { PictureFilter } from "../../electron/store/archive/picture-filter.ts";
import { usePastedPictures } from "../composer/use-paste.ts";
import { setBinned } from "../pictures/archive-actions.ts";
import { openViewer } from "../pictures/open-viewer.ts";
import { copyPicture } from "../pictures/sharing.ts";
import { api, useLive, useSettings } from "../station/api.ts";
import { pictureUrl } from "../station/files.ts";
import { useQuery } from "../station/use-query.ts";
import { EmptyBin } from "../ui/bin.tsx";
import { NoMatch } from "../ui/filters.tsx";
import { Button, Callout, EmptyState, Panel, useShortcut } from "../ui/index.ts";
import { SearchTerms } from "../ui/search-terms.tsx";
import { useLongList } from "../ui/use-long-list.ts";
import { useViewport } from "../ui/use-viewport.ts";
import styles from "./archive.module.css";
import { ArchiveFilters } from "./archive-filters.tsx";
import { ArchiveToolbar } from "./archive-toolbar.tsx";
import { clearFilters, isNarrowed, narrowArchive, useArchiveView } from "./archive-view.ts";
import { ExportProgress } from "./export-menu.tsx";
import { FolderImportDialog, importFolder } from "./folder-import.tsx";
import { pastePictures } from "./paste-pictures.ts";
import { PictureTile } from "./picture-tile.tsx";
import { RestoreAgainOutcome } from "./restoring-again.tsx";

const LEAST_TILE_PX = { small: 140, medium: 185, large: 300 };
const MARGIN_PX = 8;
/** Round the picture, and under it for the caption. */
const PADDING_PX = 4;
const CAPTION_PX = 44;
/** How far the viewer's arrow keys reach on each side. */
const NEIGHBOURS = 1000;

function NothingHere({ filter }: { filter: PictureFilter }) {
  if (isNarrowed(filter)) return <NoMatch title="No picture matches" onClear={clearFilters} />;
  if (filter.binned) return <EmptyBin of="Pictures" />;
  if (filter.proposed)
    return (
      <EmptyState icon={WandSparkles} title="No new rendering waits">
        Pictures that you restore again wait here until you accept or discard them.
      </EmptyState>
    );
  if (filter.starred)
    return (
      <EmptyState icon={Star} title="No starred pictures">
        Open a picture and press S to star it.
      </EmptyState>
    );
  const action = (
    <Button variant="primary" icon={FolderInput} onClick={importFolder}>
      Import a picture folder…
    </Button>
  );
  return (
    <EmptyState icon={Images} title="No pictures yet" actions={action}>
      Every picture that you receive or send is kept here. Drop a recording on the window to decode it, paste a picture,
      or bring in the pictures from your old program.
    </EmptyState>
  );
}

export function ArchiveWorkspace() {
  const { filter } = useArchiveView();
  const [{ tileSize }] = useSettings("archive");
  const revision = useLive("archive", "revision");
  const { data: choices } = useQuery(() => api.archive.choices(), [revision]);

  usePastedPictures(true, pastePictures);

  const view = useViewport();
  const columns = Math.max(
    tileSize === "large" ? 1 : 2,
    Math.floor((view.width - 2 * MARGIN_PX) / LEAST_TILE_PX[tileSize]),
  );
  const width = Math.max(LEAST_TILE_PX.small, (view.width - 2 * MARGIN_PX) / columns);
  const height = Math.round(((width - 2 * PADDING_PX) * 3) / 4) + PADDING_PX + CAPTION_PX;
  const loadIds = (offset: number, limit: number) => api.archive.findIds({ filter, offset, limit });
  const rowTop = (index: number) => Math.floor(index / columns) * height;
  const { total, loading, itemAt, rows, error, selection } = useLongList({
    query: filter,
    revision,
    first: Math.max(0, Math.floor(view.top / height) - 1) * columns,
    end: (Math.ceil((view.top + view.height) / height) + 1) * columns,
    load: (offset, limit) =>
      api.archive.find({ filter, offset, limit }).then(({ total, pictures }) => ({ total, items: pictures })),
    columns,
    rowsInView: Math.floor(view.height / height),
    loadIds,
    reveal: (index) => view.reveal(rowTop(index), rowTop(index) + height + MARGIN_PX),
  });
  async function open(index: number): Promise<void> {
    const picture = itemAt(index);
    if (picture) openViewer(picture.id, await loadIds(Math.max(0, index - NEIGHBOURS), 2 * NEIGHBOURS));
  }

  function onTileClick(index: number, event: MouseEvent, onTick: boolean): void {
    if (event.shiftKey || event.ctrlKey || event.metaKey) selection.onClick(index, event);
    else if (onTick || selection.ids.length > 1) selection.toggle(index);
    else void open(index);
  }

  function onKeyDown(event: KeyboardEvent): void {
    const { ids, cursor, clear } = selection;
    if (event.key === "Enter") {
      event.preventDefault();
      void open(Math.max(0, cursor));
    } else if (event.key === "Delete" && ids.length > 0 && !filter.binned) void setBinned(ids, true).then(clear);
    else if (event.key === "s" && ids.length > 0)
      void api.archive.change({ ids, changes: { starred: !itemAt(cursor)?.starred } });
    else selection.onKeyDown(event);
  }

  const atCursor = selection.ids.length === 1 ? itemAt(selection.cursor) : undefined;
  const chosen = atCursor?.id === selection.ids[0] ? atCursor : undefined;
  const copy = () => chosen && copyPicture(chosen, pictureUrl(chosen));
  useShortcut("Ctrl+C", "Copy the selected picture", copy, { enabled: chosen !== undefined });

  const cursorShown = rows.some(([index]) => index === selection.cursor);
  return (
    <div className={styles.workspace}>
      <ArchiveFilters choices={choices} />
      <Panel title="Pictures" untitled flush>
        <ArchiveToolbar selection={selection} total={total} binnedCount={choices?.binned ?? 0} />
        <SearchTerms text={filter.text} onChange={(text) => narrowArchive({ text })} />
        <RestoreAgainOutcome />
        {error && <Callout tone="danger">{error}</Callout>}
        {total === 0 && !loading ? (
          <NothingHere filter={filter} />
        ) : (
          <div
            ref={view.ref}
            role="listbox"
            aria-label="Pictures"
            aria-multiselectable
            aria-busy={loading}
            aria-activedescendant={cursorShown ? `picture-${selection.cursor}` : undefined}
            tabIndex={0}
            className={styles.grid}
            onKeyDown={onKeyDown}
          >
            <div style={{ height: Math.ceil(total / columns) * height + 2 * MARGIN_PX }} />
            {rows.map(([index, picture]) => (
              <PictureTile
                key={picture.id}
                {...{ picture, index, total }}
                style={{ width, height, left: MARGIN_PX + (index % columns) * width, top: MARGIN_PX + rowTop(index) }}
                chosen={selection.chosen.has(picture.id)}
                atCursor={index === selection.cursor}
                onClick={(event, onTick) => onTileClick(index, event, onTick)}
              />
            ))}
          </div>
        )}
      </Panel>
      <FolderImportDialog />
      <ExportProgress />
    </div>
  );
}
