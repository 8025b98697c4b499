import { Pencil } from "lucide-react";
import { retypedTime } from "../../core/typed-time.ts";
import type { PictureDetails } from "../../electron/store/picture-details.ts";
import { api } from "../station/api.ts";
import { stationNow } from "../station/clock.ts";
import { utcMoment } from "../ui/format.ts";
import { Field, IconButton, Popover, TextInput, toastWithUndo } from "../ui/index.ts";
import styles from "./viewer.module.css";

export function PictureTime({ picture: { id, timeMs, source } }: { picture: PictureDetails }) {
  const setTime = (toMs: number) => api.archive.change({ ids: [id], changes: { timeMs: toMs } });

  async function retime(text: string): Promise<void> {
    const typedMs = retypedTime(text, timeMs, stationNow());
    await setTime(typedMs);
    toastWithUndo(`The picture's time is now ${utcMoment(typedMs)} UTC.`, () => setTime(timeMs));
  }

  return (
    <span className={styles.time}>
      {utcMoment(timeMs)} UTC
      {source !== "simulated" && (
        <Popover label="The picture's time" trigger={<IconButton small icon={Pencil} label="Change the time" />}>
          <Field label="Date and time, UTC" hint="A date or a time alone changes only that.">
            <TextInput className="mono" value={utcMoment(timeMs)} onCommit={retime} />
          </Field>
        </Popover>
      )}
    </span>
  );
}
