import { useState } from "react";
import type { PictureDetails, StoredPicture } from "../../electron/store/picture-details.ts";
import { api } from "../station/api.ts";
import { pictureUrl } from "../station/files.ts";
import { useQuery } from "../station/use-query.ts";
import { Segmented, useShortcut } from "../ui/index.ts";

type Version = "quick" | "kept" | "proposal";

interface Versions {
  options: { value: Version; label: string }[];
  chosen: Version;
  choose(version: Version): void;
  url: string;
  /** Those of the version on the screen. */
  details: PictureDetails;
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
  if (!isTrimming && rendering === "restored" && hasAudio) options.unshift({ value: "quick", label: "Unrestored" });
  if (!isTrimming && hasProposal) options.push({ value: "proposal", label: "New" });
  const chosen = options.some(({ value }) => value === wanted) ? wanted : "kept";
  const url = pictureUrl(picture, chosen === "kept" ? undefined : chosen);
  return { options, chosen, choose, url, details: chosen === "proposal" && proposed?.id === id ? proposed : picture };
}

export function VersionFlip({ versions: { options, chosen, choose } }: { versions: Versions }) {
  const flip = (version: Version) => () => choose(chosen === version ? "kept" : version);
  const where = (version: Version) =>
    ({ scope: "dialog", enabled: options.some(({ value }) => value === version) }) as const;
  useShortcut("Q", "Flip between unrestored and restored", flip("quick"), where("quick"));
  useShortcut("N", "Flip between old and new", flip("proposal"), where("proposal"));
  return options.length > 1 && <Segmented label="Version" value={chosen} options={options} onChange={choose} />;
}
