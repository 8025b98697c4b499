/** From any workspace: a picture is arriving, or one has come since the Studio was left. */
import { CloudSun } from "lucide-react";
import { type ReactNode, useState } from "react";
import { pictureSeconds } from "../../core/sstv/mode.ts";
import { modeById } from "../../core/sstv/modes.ts";
import type { LivePicture } from "../../electron/station/receiving/contract.ts";
import { senderOfPicture } from "../contact/draft-rules.ts";
import { endRowOf, useRowsEachSecond } from "../pictures/use-latest-rows.ts";
import { usePicture } from "../pictures/use-picture.ts";
import { liveValue, useLive } from "../station/api.ts";
import { useConnection } from "../station/connection.ts";
import { pictureUrl } from "../station/files.ts";
import { ArrivingPicture } from "../studio/arriving-picture.tsx";
import { duration } from "../ui/format.ts";
import { addressOf, useRoute, type WorkspaceId } from "../ui/navigation.ts";
import styles from "./status-end.module.css";

function Sign({
  to,
  title,
  detail,
  children,
}: {
  to: WorkspaceId;
  title: string;
  detail: string;
  children: ReactNode;
}) {
  return (
    <a href={addressOf(to)} className={styles.arriving} aria-label={`${title}: ${detail}`} title="Go and see it">
      <span aria-hidden>{children}</span>
      <span>
        <b>{title}</b>
        <span className="truncate">{detail}</span>
      </span>
    </a>
  );
}

function Painting({ live }: { live: LivePicture }) {
  const mode = modeById(live.modeId);
  const rows = useRowsEachSecond();
  const left = duration(pictureSeconds(mode) * (1 - (rows ? endRowOf(rows) : 0) / mode.height));
  return (
    <Sign to="studio" title={live.source === "simulated" ? "Simulated" : "Receiving"} detail={`${mode.name} · ${left}`}>
      <ArrivingPicture key={live.key} live={live} mode={mode} />
    </Sign>
  );
}

function SstvSign() {
  const live = useLive("receiving", "live");
  const [seenId] = useState(live?.pictureId);
  const come = usePicture(live?.source === "radio" && live.pictureId !== seenId ? live.pictureId : null);
  // A recording has its own progress, and its own notice.
  if (!live || live.source === "file") return null;
  if (live.arriving) return <Painting live={live} />;
  if (!come) return null;
  return (
    <Sign to="studio" title="New picture" detail={senderOfPicture(come) ?? come.modeName}>
      <img src={pictureUrl(come, "thumbnail")} alt="" />
    </Sign>
  );
}

function WeatherSign() {
  const isArriving = useConnection(() => liveValue("weather", "live")?.fromFile === false);
  if (!isArriving) return null;
  return (
    <Sign to="weather" title="Receiving" detail="Weather">
      <CloudSun />
    </Sign>
  );
}

export function Arriving() {
  const { workspace } = useRoute();
  return (
    <>
      {workspace !== "weather" && <WeatherSign />}
      {workspace !== "studio" && <SstvSign />}
    </>
  );
}
