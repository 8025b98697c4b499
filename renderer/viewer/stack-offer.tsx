import { Layers } from "lucide-react";
import { useState } from "react";
import type { StoredPicture } from "../../electron/store/picture-details.ts";
import { openViewer } from "../pictures/open-viewer.ts";
import { api } from "../station/api.ts";
import { pictureUrl } from "../station/files.ts";
import { useQuery } from "../station/use-query.ts";
import { Button } from "../ui/index.ts";
import styles from "./viewer.module.css";

/** Above this, another reception adds nothing that can be seen. */
const CLEAN_SNR_DB = 25;

/** Other receptions of a picture that could be better, and a function that stacks them with it. */
function useStack({ id, revision, snrDb, complete, lostRows }: StoredPicture) {
  const isClean = complete && lostRows.length === 0 && (snrDb ?? 0) > CLEAN_SNR_DB;
  const { data: others = [] } = useQuery(async () => (isClean ? [] : api.receiving.lookAlikes(id)), [id, revision]);
  const [busy, setBusy] = useState(false);

  async function stack() {
    const ids = [id, ...others.map((other) => other.id)];
    setBusy(true);
    const stackedId = await api.receiving.stack(ids).finally(() => setBusy(false));
    if (stackedId) openViewer(stackedId, [stackedId, ...ids]);
  }

  return { others, busy, stack };
}

export function StackButton({ picture }: { picture: StoredPicture }) {
  const { others, busy, stack } = useStack(picture);
  if (others.length === 0) return null;
  return (
    <Button
      small
      icon={Layers}
      disabled={busy}
      title="Merge the receptions of this picture into a clearer one"
      onClick={stack}
    >
      Stack {others.length + 1}
    </Button>
  );
}

export function StackOffer({ picture }: { picture: StoredPicture }) {
  const { others, busy, stack } = useStack(picture);
  if (others.length === 0) return null;
  const times = others.length === 1 ? "twice" : `${others.length + 1} times`;
  return (
    <div className={styles.offer}>
      <p>This picture seems to have been received {times}. Together they make a clearer one.</p>
      <div className="row">
        <div className={styles.alikes}>
          {others.map((other) => (
            <img key={other.id} src={pictureUrl(other, "thumbnail")} alt="" />
          ))}
        </div>
        <Button icon={Layers} disabled={busy} onClick={stack}>
          Stack them
        </Button>
      </div>
    </div>
  );
}
