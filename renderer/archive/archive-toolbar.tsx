import { Star, StarOff, Tag, Trash2, X } from "lucide-react";
import { addTags, setBinned } from "../pictures/archive-actions.ts";
import { api, useSettings } from "../station/api.ts";
import { BinButton } from "../ui/bin.tsx";
import { ConfirmButton } from "../ui/confirm-button.tsx";
import { FilterChip, FoundCount, RECORD_SEARCH, SearchBox, Toolbar } from "../ui/filters.tsx";
import { counted } from "../ui/format.ts";
import {
  Button,
  eitherOr,
  Field,
  IconButton,
  optionsFrom,
  Popover,
  Segmented,
  Select,
  TextInput,
} from "../ui/index.ts";
import type { Selection } from "../ui/use-selection.ts";
import styles from "./archive.module.css";
import { narrowArchive, useArchiveView } from "./archive-view.ts";
import { ExportMenu } from "./export-menu.tsx";
import { Decisions, RestoreAgainMenu } from "./restoring-again.tsx";

const SIZES = optionsFrom({ small: "S", medium: "M", large: "L" });

const ORDERS = eitherOr("Newest first", "Oldest first");

function SelectionBar({ selection, total }: { selection: Selection<string>; total: number }) {
  const { binned = false, proposed } = useArchiveView().filter;
  const { ids, clear, chooseAll } = selection;
  const star = (starred: boolean) => api.archive.change({ ids, changes: { starred } });
  return (
    <Toolbar>
      <IconButton icon={X} label="Select none" onClick={clear} />
      <strong role="status">{ids.length.toLocaleString("en")} selected</strong>
      {ids.length < total && (
        <Button variant="quiet" onClick={chooseAll}>
          Select all {total.toLocaleString("en")}
        </Button>
      )}
      <span className="grow" />
      {proposed && <Decisions which={ids} count={ids.length} onDone={clear} />}
      <Button icon={Star} onClick={() => star(true)}>
        Star
      </Button>
      <Button icon={StarOff} onClick={() => star(false)}>
        Unstar
      </Button>
      <Popover label="Tag the pictures" trigger={<Button icon={Tag}>Tag</Button>}>
        <Field label="Add a tag" hint="Enter adds it to each selected picture.">
          <TextInput value="" onCommit={(typed) => addTags(ids, typed)} />
        </Field>
      </Popover>
      {!proposed && <ExportMenu which={ids} />}
      <BinButton binned={binned} onClick={() => setBinned(ids, !binned).then(clear)} />
      {!binned && !proposed && <RestoreAgainMenu which={ids} count={ids.length} />}
    </Toolbar>
  );
}

export function ArchiveToolbar({
  selection,
  total,
  binnedCount,
}: {
  selection: Selection<string>;
  total: number;
  binnedCount: number;
}) {
  const { filter, caption } = useArchiveView();
  const [, , bind] = useSettings("archive");
  if (selection.ids.length > 0) return <SelectionBar selection={selection} total={total} />;
  return (
    <Toolbar>
      <SearchBox
        label="Search the archive"
        {...RECORD_SEARCH}
        value={filter.text ?? ""}
        onChange={(text) => narrowArchive({ text })}
      />
      {filter.calls && (
        <FilterChip label={caption ?? "Some stations"} onRemove={() => narrowArchive({ calls: undefined })} />
      )}
      <FoundCount>{counted(total, "picture")}</FoundCount>
      <Select
        aria-label="Order"
        className={styles.order}
        value={Boolean(filter.oldestFirst)}
        options={ORDERS}
        onChange={(oldestFirst) => narrowArchive({ oldestFirst })}
      />
      <Segmented label="Picture size" {...bind.value("tileSize")} options={SIZES} />
      {filter.binned ? (
        <ConfirmButton
          label="Empty the bin…"
          icon={Trash2}
          disabled={binnedCount === 0}
          question="Empty the bin?"
          answer="Delete for good"
          onConfirm={() => api.archive.emptyBin()}
        >
          This deletes {counted(binnedCount, "picture")} and any audio kept with them. It cannot be undone.
        </ConfirmButton>
      ) : filter.proposed ? (
        <Decisions which={filter} count={total} />
      ) : (
        <>
          <ExportMenu which={filter} disabled={total === 0} />
          <RestoreAgainMenu which={filter} count={total} />
        </>
      )}
    </Toolbar>
  );
}
