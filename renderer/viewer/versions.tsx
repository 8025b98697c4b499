import { useState } from "react";
import { isNeural, restorationName, restorationOf } from "../../core/sstv/receive/restore/identifier.ts";
import type { PictureDetails, StoredPicture } from "../../electron/store/picture-details.ts";
import { api } from "../station/api.ts";
import { pictureUrl } from "../station/files.ts";
import { useQuery } from "../station/use-query.ts";
import { Segmented, useShortcut } from "../ui/index.ts";

type Version = "quick" | "plain" | "kept" | "proposal";

interface Versions {
  options: { value: Version; label: string }[];
  chosen: Version;
  choose(version: Version): void;
  url: string;
  /** Why the chosen version is not on the screen. */
  notice?: string;
  /** Those of the version on the screen. */
  details: PictureDetails;
}

/** It is drawn when first wanted, and kept while this picture is shown. */
function usePlainVersion({ id, revision }: StoredPicture, isWanted: boolean): { url?: string; error?: string } {
  const key = `${id} ${revision}`;
  const [wantedKey, setWantedKey] = useState<string>();
  if (isWanted && wantedKey !== key) setWantedKey(key);
  const { data, error } = useQuery(
    async () => (wantedKey === key ? { key, ...(await api.receiving.withoutNetwork(id)) } : undefined),
    [key, wantedKey === key],
  );
  return { url: data?.key === key ? data.url : undefined, error };
}

/** The choice holds from one picture to the next, wherever it is on offer. */
export function useVersions(picture: StoredPicture, isTrimming: boolean): Versions {
  const { id, rendering, hasAudio, hasProposal } = picture;
  const [wanted, choose] = useState<Version>("kept");
  const { data: proposed } = useQuery(
    async () => (hasProposal ? api.receiving.proposal(id) : undefined),
    [id, hasProposal],
  );
  const options: Versions["options"] = [{ value: "kept", label: hasProposal ? "Old" : "Restored" }];
  const canBeRedrawn = !isTrimming && (hasAudio || rendering === "stacked");
  if (canBeRedrawn && !hasProposal && isNeural(restorationOf(picture)))
    options.unshift({ value: "plain", label: "No neural network" });
  if (!isTrimming && rendering === "restored" && hasAudio) options.unshift({ value: "quick", label: "Unrestored" });
  if (!isTrimming && hasProposal) options.push({ value: "proposal", label: "New" });
  const chosen = options.some(({ value }) => value === wanted) ? wanted : "kept";
  const plain = usePlainVersion(picture, chosen === "plain");
  const details = chosen === "proposal" && proposed?.id === id ? proposed : picture;
  if (chosen !== "plain")
    return { options, chosen, choose, details, url: pictureUrl(picture, chosen === "kept" ? undefined : chosen) };
  // Until it is drawn the quick picture stands in, where there is one, so that the network's is never taken for it.
  const url = plain.url ?? pictureUrl(picture, hasAudio ? "quick" : undefined);
  return {
    options,
    chosen,
    choose,
    details: plain.url ? { ...picture, restoration: restorationName(false) } : picture,
    url,
    notice: plain.url ? undefined : (plain.error ?? "Drawing it without the network…"),
  };
}

export function VersionFlip({ versions: { options, chosen, choose, notice } }: { versions: Versions }) {
  const flip = (version: Version) => () => choose(chosen === version ? "kept" : version);
  const where = (version: Version) =>
    ({ scope: "dialog", enabled: options.some(({ value }) => value === version) }) as const;
  useShortcut("Q", "Flip between unrestored and restored", flip("quick"), where("quick"));
  useShortcut("W", "Flip between with and without the neural network", flip("plain"), where("plain"));
  useShortcut("N", "Flip between old and new", flip("proposal"), where("proposal"));
  return (
    <>
      {options.length > 1 && <Segmented label="Version" value={chosen} options={options} onChange={choose} />}
      {notice && (
        <span role="status" className="dim">
          {notice}
        </span>
      )}
    </>
  );
}
