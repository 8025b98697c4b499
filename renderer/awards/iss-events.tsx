import { Satellite } from "lucide-react";
import type { Series } from "../../electron/store/archive/series.ts";
import { openViewer } from "../pictures/open-viewer.ts";
import { Thumbnail } from "../pictures/thumbnail.tsx";
import { api } from "../station/api.ts";
import { useQuery } from "../station/use-query.ts";
import { utcDate } from "../ui/format.ts";
import { Badge, Callout, EmptyState } from "../ui/index.ts";
import styles from "./awards.module.css";

function Event({ series: { firstMs, lastMs, pictures } }: { series: Series }) {
  const had = pictures.filter(({ best }) => best).length;
  const days = [...new Set([firstMs, lastMs].map(utcDate))].join(" to ");
  return (
    <section aria-label={`ISS, ${days}`} className={styles.event}>
      <div className="row">
        <h3>ISS, {days}</h3>
        <Badge tone={had === pictures.length ? "good" : "neutral"}>
          {had} of {pictures.length} received
        </Badge>
      </div>
      <ul className={styles.wall}>
        {pictures.map(({ number, best, copies }) => (
          <li key={number}>
            {best ? (
              <button
                type="button"
                aria-label={`Picture ${number} of ${pictures.length}`}
                onClick={() => openViewer(best.id, copies)}
              >
                <Thumbnail picture={best} />
              </button>
            ) : (
              <span className={styles.emptyFrame}>
                <strong className="mono">{number}</strong>
                Still wanted
              </span>
            )}
            <p className="row">
              <span className="mono grow">
                {number}/{pictures.length}
              </span>
              {copies.length > 1 && <span className="dim">best of {copies.length}</span>}
            </p>
          </li>
        ))}
      </ul>
    </section>
  );
}

/** Each event's numbered pictures, with the best copy of those that were received. */
export function IssEvents({ version }: { version: unknown }) {
  const { data, error } = useQuery(() => api.reading.series(), [version]);
  if (error) return <Callout tone="danger">{error}</Callout>;
  if (data?.length === 0) {
    return (
      <EmptyState icon={Satellite} title="No ISS event yet">
        During an event the ISS sends a numbered set, usually of 12. Receive one, or import it, and the set fills in
        here.
      </EmptyState>
    );
  }
  return data?.map((series) => <Event key={series.firstMs} series={series} />);
}
