import { ArrowLeftRight, ScanText } from "lucide-react";
import { isReadable, READ_FIELDS } from "../../core/reading/reading.ts";
import type { Corrections } from "../../core/reading/revise.ts";
import type { StoredPicture } from "../../electron/store/picture-details.ts";
import { api, useLive } from "../station/api.ts";
import { Badge, Button, Field, IconButton, TextInput } from "../ui/index.ts";
import { FIELD_NAMES, isOnlyRead, readingOf } from "./fields.ts";
import styles from "./reading.module.css";

const MOST_OFFERED = 3;

/** What a picture says, to be corrected. */
export function ReadingFields({ picture }: { picture: StoredPicture }) {
  const { id, revision, readRevision } = picture;
  const isUnderWay = useLive("reading", "underWay").includes(id);
  if (!isReadable(picture)) return null;
  const reading = readingOf(picture);
  const { from, to, calls, text } = reading;
  const correct = (corrections: Corrections) => api.reading.correct({ id, corrections });
  const offered = from ? [] : calls.filter((call) => call !== to).slice(0, MOST_OFFERED);
  return (
    <section aria-label="In the picture" className={styles.fields}>
      <div className="row">
        <h3 className="heading grow">In the picture</h3>
        {isUnderWay && <Badge tone="live">Reading…</Badge>}
        {!isUnderWay && readRevision !== revision && (
          <Button small icon={ScanText} onClick={() => api.reading.read(id)}>
            Read it now
          </Button>
        )}
        {(from || to) && (
          <IconButton
            small
            icon={ArrowLeftRight}
            label="Swap sender and addressee"
            onClick={() => correct({ from: to, to: from })}
          />
        )}
      </div>
      <div className={styles.grid}>
        {READ_FIELDS.map((field) => (
          <Field key={field} label={FIELD_NAMES[field] + (isOnlyRead(picture, field) ? ", as read" : "")}>
            <TextInput
              className="mono"
              data-read-field={field}
              value={reading[field] ?? ""}
              onCommit={(typed) => correct({ [field]: typed.trim() || null })}
            />
          </Field>
        ))}
      </div>
      {offered.length > 0 && (
        <div className={styles.offered}>
          <span className="dim">The sender is in doubt. Is it</span>
          {offered.map((call) => (
            <Button key={call} small className="mono" onClick={() => correct({ from: call })}>
              {call}
            </Button>
          ))}
        </div>
      )}
      {text && (
        <details>
          <summary className="dim">All its text, as read</summary>
          <p className={styles.text}>{text}</p>
        </details>
      )}
    </section>
  );
}
