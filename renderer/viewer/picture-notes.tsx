import { BookOpen, Star } from "lucide-react";
import { readableDate } from "../../core/logbook/fields.ts";
import { isReadable } from "../../core/reading/reading.ts";
import type { ArchiveChanges } from "../../electron/station/archive/contract.ts";
import type { StoredPicture } from "../../electron/store/picture-details.ts";
import { showContacts } from "../log/log-view.ts";
import { addTags, setBinned } from "../pictures/archive-actions.ts";
import { api, useLive } from "../station/api.ts";
import { useQuery } from "../station/use-query.ts";
import { BinButton } from "../ui/bin.tsx";
import { FilterChip } from "../ui/filters.tsx";
import { Button, Field, TextArea, TextInput, useShortcut } from "../ui/index.ts";
import styles from "./viewer.module.css";

/** The archive's part of the picture viewer: star, tags, notes and the bin. */
export function PictureNotes({ picture, onClose }: { picture: StoredPicture; onClose(): void }) {
  if (picture.source === "simulated") return <p className="dim">Simulated pictures are not kept in the archive.</p>;
  return <Notes key={picture.id} picture={picture} onClose={onClose} />;
}

function Notes({ picture, onClose }: { picture: StoredPicture; onClose(): void }) {
  const ids = [picture.id];
  const binned = picture.binnedMs !== null;
  const { revision } = useLive("logbook", "status");
  const { data: contacts = [] } = useQuery(() => api.logbook.contactsOfPicture(picture.id), [revision]);
  const change = (changes: ArchiveChanges) => api.archive.change({ ids, changes });
  const toggleStar = () => change({ starred: !picture.starred });
  const toggleBin = () => setBinned(ids, !binned).then(onClose);
  useShortcut("S", "Star the picture", toggleStar, { scope: "dialog" });
  useShortcut("Delete", "Move the picture to the bin", toggleBin, { scope: "dialog", enabled: !binned });

  return (
    <div className={styles.notes}>
      <div className="row">
        <Button icon={Star} aria-pressed={picture.starred} className={styles.starButton} onClick={toggleStar}>
          Star
        </Button>
        <BinButton binned={binned} onClick={toggleBin} />
      </div>
      <div className={isReadable(picture) ? undefined : "pair"}>
        {!isReadable(picture) && (
          <Field label="Callsign">
            <TextInput className="mono" value={picture.callsign ?? ""} onCommit={(callsign) => change({ callsign })} />
          </Field>
        )}
        <Field label="Add a tag">
          <TextInput value="" onCommit={(typed) => addTags(ids, typed)} />
        </Field>
      </div>
      {picture.tags.length > 0 && (
        <div className={styles.tags}>
          {picture.tags.map((tag) => (
            <FilterChip key={tag} label={tag} onRemove={() => change({ removeTag: tag })} />
          ))}
        </div>
      )}
      <Field label="Notes">
        <TextArea rows={2} value={picture.notes} onCommit={(notes) => change({ notes })} />
      </Field>
      {contacts.map(({ id, fields }) => (
        <Button
          key={id}
          variant="quiet"
          icon={BookOpen}
          onClick={() => {
            onClose();
            showContacts({ call: fields.CALL });
          }}
        >
          Contact with {fields.CALL}, {readableDate(fields.QSO_DATE)}
        </Button>
      ))}
    </div>
  );
}
