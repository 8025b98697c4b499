import { type Awards, type Counts, countStandings, DXCC_TARGET, STANDING } from "../../core/logbook/awards.ts";
import { FIVE_BANDS } from "../../core/logbook/bands.ts";
import type { ContactFilter } from "../../core/logbook/contact-query.ts";
import { classes, Facts } from "../ui/index.ts";
import styles from "./awards.module.css";
import { openBehind, standingClass } from "./behind.ts";

const STEPS = ["heard", "worked", "confirmed"] as const;

interface Tally {
  label: string;
  counts: Counts;
  place: ContactFilter;
}

function CountButton({ tally: { label, counts, place }, step }: { tally: Tally; step: keyof Counts }) {
  return (
    <button
      type="button"
      className={classes(styles.count, counts[step] > 0 && standingClass(STANDING[step]))}
      aria-label={`${label}: ${counts[step]} ${step}`}
      disabled={counts[step] === 0}
      onClick={() => openBehind(label, place, STANDING[step])}
    >
      {counts[step].toLocaleString("en")}
    </button>
  );
}

/** Heard, worked and confirmed, one over the other, on the way to 100. */
function Bar({ counts }: { counts: Counts }) {
  return (
    <span aria-hidden className={styles.bar}>
      {STEPS.map((step) => (
        <span
          key={step}
          className={standingClass(STANDING[step])}
          style={{ width: `${Math.min(100, (100 * counts[step]) / DXCC_TARGET)}%` }}
        />
      ))}
    </span>
  );
}

function Section({ title, tallies, bars }: { title: string; tallies: Tally[]; bars?: boolean }) {
  return (
    <tbody>
      <tr className={styles.sectionHead}>
        <th>{title}</th>
        {STEPS.map((step) => (
          <th key={step}>{step}</th>
        ))}
      </tr>
      {tallies.map((tally) => (
        <tr key={tally.label}>
          <th scope="row">
            <span className="truncate">{tally.label}</span>
            {bars && <Bar counts={tally.counts} />}
          </th>
          {STEPS.map((step) => (
            <td key={step}>
              <CountButton tally={tally} step={step} />
            </td>
          ))}
        </tr>
      ))}
    </tbody>
  );
}

export function Scoreboard({ awards }: { awards: Awards }) {
  const { current, currentEntities, fiveBand } = awards;
  const entity = "current";
  const whole: Tally = { label: "Current entities", counts: current, place: { entity } };
  const bands = awards.bands.map(
    (counts): Tally => ({ label: counts.band, counts, place: { entity, band: counts.band, satellite: false } }),
  );
  const others = bands.filter(({ label }) => !FIVE_BANDS.includes(label));
  const satellites: Tally[] = [
    { label: "Any satellite", counts: awards.satellite, place: { entity, satellite: true } },
    ...awards.satellites.map(
      (counts): Tally => ({ label: counts.name, counts, place: { entity, satellite: counts.name } }),
    ),
  ];
  const places: Tally[] = [
    { label: "Deleted entities", counts: awards.deleted, place: { entity: "deleted" } },
    { label: "Continents", counts: countStandings(Object.values(awards.continents)), place: { having: "continent" } },
    { label: "CQ zones", counts: countStandings(awards.cqZones), place: { having: "cqZone" } },
    { label: "Locator squares", counts: countStandings(Object.values(awards.squares)), place: { having: "square" } },
  ];
  const toGo = DXCC_TARGET - current.confirmed;
  return (
    <>
      <Facts
        className={styles.headline}
        rows={STEPS.map((step) => [step, <CountButton key={step} tally={whole} step={step} />])}
      />
      <Bar counts={current} />
      <p className="dim">
        {toGo > 0
          ? `${toGo} more to confirm for DXCC.`
          : `DXCC reached: ${current.confirmed} of the ${currentEntities} entities.`}
      </p>
      <table className={styles.scores}>
        <Section
          title={`Five-band: ${fiveBand} of ${FIVE_BANDS.length * DXCC_TARGET}`}
          tallies={bands.filter((band) => !others.includes(band))}
          bars
        />
        <Section title="Not for DXCC" tallies={places} />
        <Section title="By satellite" tallies={satellites} />
        {others.length > 0 && <Section title="Other bands" tallies={others} bars />}
      </table>
    </>
  );
}
