import { History, Link2, Unlink } from "lucide-react";
import { STANDING } from "../../core/logbook/awards.ts";
import { readableDate, readableTime } from "../../core/logbook/fields.ts";
import type { CallInsight } from "../../electron/station/logbook/contract.ts";
import { setDraft, useContactDraft } from "../contact/contact-draft.ts";
import { picturesOfDraft } from "../contact/draft-rules.ts";
import { counted } from "../ui/format.ts";
import { Badge, Button, Popover } from "../ui/index.ts";
import styles from "./contact-panel.module.css";
import { showContacts } from "./log-view.ts";
import { PictureRow } from "./picture-row.tsx";

function Novelty({ insight: { place, entityStanding, slotStanding }, band }: { insight: CallInsight; band: string }) {
  if (!place) return null;
  if (entityStanding < STANDING.worked) return <Badge tone="accent">New one</Badge>;
  if (band && slotStanding < STANDING.worked)
    return (
      <Badge tone="live">
        New {band === "satellite" ? "by" : "on"} {band}
      </Badge>
    );
  return entityStanding < STANDING.confirmed ? <Badge>Entity not confirmed</Badge> : null;
}

function Earlier({
  insight: { earlier, earlierCount, earlierPictures },
  call,
}: {
  insight: CallInsight;
  call: string;
}) {
  if (earlierCount === 0) return null;
  const trigger = (
    <Button small variant="quiet" icon={History}>
      {counted(earlierCount, "earlier contact")}, last on {readableDate(earlier[0].fields.QSO_DATE)}
    </Button>
  );
  return (
    <Popover label="Earlier contacts" trigger={trigger}>
      <div className={styles.popover}>
        <table className="table">
          <tbody>
            {earlier.map(({ id, fields, band }) => (
              <tr key={id}>
                {[readableDate(fields.QSO_DATE), fields.CALL, band, fields.MODE, fields.NAME?.slice(0, 16)].map(
                  (cell, column) => (
                    <td key={column}>{cell}</td>
                  ),
                )}
              </tr>
            ))}
          </tbody>
        </table>
        <PictureRow pictures={earlierPictures.slice(0, 8)} />
        <Button onClick={() => showContacts({ call })}>Show them in the log</Button>
      </div>
    </Popover>
  );
}

function LinkedPictures() {
  const draft = useContactDraft();
  const pictures = picturesOfDraft(draft);
  if (pictures.length === 0) return null;
  const unlink = (id: string) =>
    setDraft({ ...draft, pictures: draft.pictures.filter((picture) => picture.id !== id) });
  const trigger = (
    <Button small variant="quiet" icon={Link2}>
      {counted(pictures.length, "picture")} linked
    </Button>
  );
  return (
    <Popover label="Linked pictures" trigger={trigger}>
      <div className={styles.popover}>
        <PictureRow pictures={pictures} action={{ icon: Unlink, label: "Unlink this picture", run: unlink }} />
      </div>
    </Popover>
  );
}

function whereabouts({ place, path }: CallInsight): string {
  const zones = place ? [place.continent, `CQ ${place.cqZone}`, `ITU ${place.ituZone}`] : [];
  const way = path
    ? [
        `${path.exact ? "" : "about "}${Math.round(path.distanceKm).toLocaleString("en")} km`,
        `${Math.round(path.bearingDeg) % 360}°`,
      ]
    : [];
  return [...zones, ...way].join(" · ");
}

interface CallLineProps {
  insight?: CallInsight;
  problem?: string;
  band: string;
  practice: boolean;
}

/** What is known of the call being typed. */
export function CallLine({ insight, problem, band, practice }: CallLineProps) {
  const { call, circumstances, origins } = useContactDraft();
  const place = insight?.place;
  return (
    <div className={styles.line}>
      <span role="status" className={styles.place}>
        {insight && <strong>{place ? [place.name, place.area].filter(Boolean).join(", ") : "No DXCC entity"}</strong>}
        <span className={styles.whereabouts}>
          {insight ? whereabouts(insight) : (problem ?? "Press Reply, or type their call. Enter logs the contact.")}
        </span>
        {insight && <Novelty insight={insight} band={band} />}
      </span>
      {insight && <Earlier insight={insight} call={call} />}
      <span className="grow" />
      {Object.values(origins).includes("read") && <Badge tone="live">Read from their picture: check it</Badge>}
      <LinkedPictures />
      {circumstances && <span className="dim">Began {readableTime(circumstances.TIME_ON.slice(0, 4))} UTC</span>}
      {practice && <Badge tone="warn">Practice: not logged</Badge>}
    </div>
  );
}
