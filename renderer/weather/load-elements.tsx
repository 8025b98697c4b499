import { Download, FolderOpen } from "lucide-react";
import { DAY_MS } from "../../core/clock.ts";
import { importElementFiles } from "../satellites/drops.ts";
import { api, useSettings } from "../station/api.ts";
import { stationNow } from "../station/clock.ts";
import { chooseFiles } from "../station/files.ts";
import { Button } from "../ui/index.ts";
import type { Subject } from "./use-subject.ts";
import { setView } from "./view-store.ts";

/** Elements from further off than this put the coasts in the wrong place. */
export const STALE_DAYS = 14;

const lookAgain = () => setView(({ elementImports }) => ({ elementImports: elementImports + 1 }));

/** CelesTrak has only today's, and is asked only for the satellites that are shown. */
export function LoadElements({ subject: { adjustments } }: { subject: Subject }) {
  const [{ satellites }] = useSettings("passes");
  const isRecent = stationNow() - (adjustments.firstLineMs ?? 0) < STALE_DAYS * DAY_MS;
  const isShown = satellites.some(({ catalogNumber, shown }) => shown && catalogNumber === adjustments.catalogNumber);
  return (
    <>
      {isRecent && isShown && (
        <Button
          icon={Download}
          title="Uses the internet"
          onClick={() => api.passes.updateElements().finally(lookAgain)}
        >
          Fetch elements from CelesTrak
        </Button>
      )}
      <Button
        icon={FolderOpen}
        onClick={() => chooseFiles({ multiple: true }).then(importElementFiles).finally(lookAgain)}
      >
        Load orbital elements
      </Button>
    </>
  );
}
