import { InputError } from "../../../core/input-error.ts";
import type { Relay } from "../../core-process/link/listening.ts";
import type { DecodeOptions } from "../../core-process/recordings/hear-recording.ts";
import type { StoredPicture } from "../../store/picture-details.ts";
import type { StationParts } from "../feature.ts";
import type { Filing } from "./filing.ts";

/**
 * Plays a recording to the listeners in a job, whose events come back as if it were a live stream.
 * Gives its pictures once they are stored, or undefined if it was cancelled.
 */
export function decodeRecording(
  { core, tasks, transfers, notify }: StationParts,
  filing: Filing,
  uploadId: string,
  options: DecodeOptions,
): Promise<StoredPicture[] | undefined> {
  const { path, name } = transfers.uploaded(uploadId);
  const pictures: StoredPicture[] = [];
  const notices: string[] = [];
  let relay: Relay | undefined;
  const stopWatching = filing.filed.subscribe(
    ({ picture, heardAs }) => relay && heardAs?.streamId === relay.streamId && pictures.push(picture),
  );
  const decoding = tasks.run(`Decoding ${name}`, async (task) => {
    try {
      await core.run(
        "receiving",
        "hearDropped",
        { path, options: { ...options, name } },
        {
          ...task,
          onEvent(news) {
            if ("notice" in news) notices.push(news.notice);
            else if ("event" in news) relay?.announce(news);
            else {
              relay?.end();
              relay = core.listening.relay(news.opened);
            }
          },
        },
      );
    } catch (error) {
      // The operator knows the file by its name, not by where its copy lies.
      throw error instanceof InputError ? new InputError(error.message.replaceAll(path, name)) : error;
    } finally {
      relay?.end();
    }
    await filing.settled();
    // Without a picture, the studio says what to try instead.
    if (pictures.length > 0) for (const notice of notices) notify("info", `${name}: ${notice}`);
    return pictures;
  });
  return decoding.finally(() => {
    stopWatching();
    return transfers.discard(uploadId);
  });
}
