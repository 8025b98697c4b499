import { SearchX } from "lucide-react";
import { useState } from "react";
import { type Awards, type EntityStanding, STANDING, type Standing } from "../../core/logbook/awards.ts";
import type { ContactFilter } from "../../core/logbook/contact-query.ts";
import { foldForSearch, readableDate } from "../../core/logbook/fields.ts";
import { SearchBox } from "../ui/filters.tsx";
import { Badge, EmptyState, Segmented } from "../ui/index.ts";
import styles from "./awards.module.css";
import { openPlace, STANDING_NAMES } from "./behind.ts";
import { StandingMark } from "./standing-mark.tsx";

const VIEWS: Record<string, (row: EntityStanding) => unknown> = {
  "Heard or worked": ({ standing }) => standing,
  "To confirm": ({ standing }) => standing === STANDING.worked,
  Needed: ({ standing, entity }) => standing < STANDING.worked && !entity.deletedAfter,
  Deleted: ({ entity }) => entity.deletedAfter,
  All: () => true,
};
const VIEW_OPTIONS = Object.keys(VIEWS).map((view) => ({ value: view, label: view }));

function Slot({
  label,
  place,
  standing = STANDING.none,
}: {
  label: string;
  place: ContactFilter;
  standing?: Standing;
}) {
  const name = `${label}: ${STANDING_NAMES[standing]}`;
  return (
    <td className={styles.slot}>
      {standing ? (
        <button type="button" aria-label={name} title={name} onClick={() => openPlace(label, place, standing)}>
          <StandingMark standing={standing} />
        </button>
      ) : (
        <StandingMark standing={standing} />
      )}
    </td>
  );
}

export function EntityTable({ awards }: { awards: Awards }) {
  const [view, setView] = useState(awards.current.heard ? "Heard or worked" : "All");
  const [search, setSearch] = useState("");
  const wanted = foldForSearch(search.trim());
  const rows = awards.entities.filter(
    (row) => VIEWS[view](row) && foldForSearch(`${row.entity.name} ${row.entity.prefix}`).includes(wanted),
  );
  const bands = awards.bands.map(({ band }) => band);
  return (
    <>
      <div className={styles.tools}>
        <SearchBox label="Find an entity" placeholder="Entity or prefix" value={search} onChange={setSearch} />
        <span className="grow" />
        <Segmented label="Entities shown" value={view} options={VIEW_OPTIONS} onChange={setView} />
      </div>
      {rows.length === 0 ? (
        <EmptyState icon={SearchX} title="No entity matches" />
      ) : (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
        <div className={styles.scroller} tabIndex={0}>
          <table className={`table ${styles.entities}`} aria-label="Entities by band">
            <thead>
              <tr>
                <th>Entity</th>
                <th>Prefix</th>
                {["Contacts", "Any", ...bands, "Sat"].map((heading) => (
                  <th key={heading} className={styles.slot}>
                    {heading}
                  </th>
                ))}
              </tr>
            </thead>
            <tbody>
              {rows.map(
                ({
                  entity: { number: entity, name, prefix, deletedAfter },
                  standing,
                  contacts,
                  satellite,
                  bands: standings,
                }) => (
                  <tr key={entity}>
                    <th scope="row">
                      {name}{" "}
                      {deletedAfter && (
                        <Badge title={`Counts until ${readableDate(deletedAfter)}`}>
                          Deleted {deletedAfter.slice(0, 4)}
                        </Badge>
                      )}
                    </th>
                    <td className="mono dim">{prefix}</td>
                    <td className={styles.slot}>
                      {contacts > 0 && (
                        <button
                          type="button"
                          aria-label={`${name}: ${contacts} in the log`}
                          onClick={() => openPlace(name, { entity }, standing)}
                        >
                          {contacts.toLocaleString("en")}
                        </button>
                      )}
                    </td>
                    <Slot label={name} place={{ entity }} standing={standing} />
                    {bands.map((band) => (
                      <Slot
                        key={band}
                        label={`${name} on ${band}`}
                        place={{ entity, band, satellite: false }}
                        standing={standings[band]}
                      />
                    ))}
                    <Slot label={`${name} by satellite`} place={{ entity, satellite: true }} standing={satellite} />
                  </tr>
                ),
              )}
            </tbody>
          </table>
        </div>
      )}
    </>
  );
}
