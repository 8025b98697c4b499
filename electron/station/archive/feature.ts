import { messageOf } from "../../../core/fault.ts";
import { Turns } from "../../../core/turns.ts";
import { weatherDetails } from "../../../core/weather/details.ts";
import { findPictureIds, findPictures, pictureChoices } from "../../store/archive/find-pictures.ts";
import { importPictures } from "../../store/archive/import-picture.ts";
import { indexIsBehind, rebuildIndex } from "../../store/archive/rebuild-index.ts";
import type { PictureChanges, StoredPicture } from "../../store/picture-details.ts";
import { runJob } from "../../store/run-job.ts";
import { searchTerms } from "../../store/search-terms.ts";
import type { Feature, FeatureContext } from "../feature.ts";
import type { ArchiveChanges } from "./contract.ts";

const SETTLE_MS = 250;
/** More pictures than this are changed as a task, with progress. */
const FEW = 20;

/** A weather picture's map is drawn from its time. */
function retimed({ extra }: StoredPicture, timeMs: number): PictureChanges {
  const { data: weather } = weatherDetails.safeParse(extra.weather);
  return {
    timeMs,
    ...(weather && timeMs >= 0 && { extra: { ...extra, weather: { ...weather, firstLineMs: timeMs } } }),
  };
}

function detailsChanged(picture: StoredPicture, changes: ArchiveChanges, nowMs: number): PictureChanges {
  const {
    starred = picture.starred,
    notes = picture.notes,
    addTags = [],
    removeTag,
    binned,
    callsign,
    timeMs,
  } = changes;
  return {
    starred,
    notes,
    tags: [...new Set([...picture.tags, ...addTags])].filter((tag) => tag !== removeTag),
    ...(binned !== undefined && { binnedMs: binned ? nowMs : null }),
    ...(callsign !== undefined && { callsign: callsign || null }),
    ...(timeMs !== undefined && retimed(picture, timeMs)),
  };
}

export function createArchive(context: FeatureContext<"archive">): Feature<"archive"> {
  const { folder, database, pictures, tasks, transfers, clock } = context;
  let revision = 0;
  let cancelAnnouncement: (() => void) | undefined;
  /** Changes wait for each other, so that two tags added in quick succession both stay. */
  const changeTurns = new Turns();
  let firstIndexing: Promise<unknown> | undefined;

  function announce(): void {
    cancelAnnouncement?.();
    cancelAnnouncement = undefined;
    context.publish("revision", ++revision);
  }

  function announceSoon(): void {
    cancelAnnouncement ??= clock.after(SETTLE_MS, announce);
  }

  async function forEach(title: string, ids: string[], act: (id: string) => Promise<unknown>): Promise<void> {
    if (ids.length <= FEW) for (const id of ids) await act(id);
    else {
      await tasks.run(title, async ({ signal, onProgress }) => {
        for (const [index, id] of ids.entries()) {
          signal.throwIfAborted();
          onProgress(index / ids.length);
          await act(id);
        }
      });
    }
    announce();
  }

  function change(id: string, changes: ArchiveChanges): Promise<unknown> {
    return changeTurns.take(() => pictures.update(id, detailsChanged(pictures.require(id), changes, clock.now())));
  }

  const rebuild = () =>
    tasks
      .run("Rebuilding the archive's index", (task) => rebuildIndex(folder, database, pictures, task))
      .finally(announce);

  pictures.saved.subscribe((picture) => picture.source !== "simulated" && announceSoon());
  pictures.removed.subscribe(announceSoon);

  return {
    calls: {
      find: ({ filter, offset, limit }) => findPictures(database, filter, offset, limit),
      findIds: ({ filter, offset, limit }) => findPictureIds(database, filter, offset, limit),
      understand: searchTerms,
      choices: () => pictureChoices(database),
      change: ({ ids, changes }) => forEach("Changing pictures", ids, (id) => change(id, changes)),
      emptyBin: () =>
        forEach("Emptying the archive's bin", findPictureIds(database, { binned: true }), async (id) => {
          // It may have been taken out of the bin since this began.
          if (pictures.get(id)?.binnedMs != null) await pictures.remove(id);
        }),
      exportPictures: (which) =>
        tasks.run("Exporting pictures", async (task) => {
          let left = { missing: 0, unreadable: [] as string[] };
          const download = await transfers.offer("afterglow-pictures.zip", async (path) => {
            left = await runJob({ folder, nowMs: clock.now() }, "exportPictures", { path, which }, task);
          });
          return { download, missing: left.missing, unreadable: left.unreadable };
        }),
      importPicture: ({ uploadId, ...facts }) =>
        importPictures(database, pictures, [{ ...transfers.uploaded(uploadId), ...facts }]).finally(() =>
          transfers.discard(uploadId),
        ),
      rebuild,
    },
    start() {
      if (!indexIsBehind(folder, database)) return;
      firstIndexing = rebuild().then(
        (report) =>
          report?.unreadable.length &&
          context.notify("error", `The archive's index may lack pictures. ${report.unreadable[0]}`),
        (error) => context.notify("error", `The archive's index was not rebuilt. ${messageOf(error)}`, error),
      );
    },
    async stop() {
      await firstIndexing;
      cancelAnnouncement?.();
    },
  };
}
