import { ArrowDown, ArrowLeft, ArrowRight, ArrowUp, MapPin } from "lucide-react";
import { centred, clamp } from "../../core/dsp/statistics.ts";
import { type Axis, typedCoordinate } from "../../core/orbit/typed-coordinate.ts";
import { HIGHEST_PLACING_DEG, type Placing } from "../../core/weather/map/placed-orbit.ts";
import { useLive } from "../station/api.ts";
import { Button, eitherOr, Field, IconButton, Segmented, TextInput } from "../ui/index.ts";
import type { Subject } from "./use-subject.ts";
import styles from "./weather.module.css";

const HEADINGS = eitherOr("Southward", "Northward");
const STEP_DEG = 0.5;
const MOVES = [
  { label: "Move the picture west", icon: ArrowLeft, north: 0, east: -1 },
  { label: "Move the picture north", icon: ArrowUp, north: 1, east: 0 },
  { label: "Move the picture south", icon: ArrowDown, north: -1, east: 0 },
  { label: "Move the picture east", icon: ArrowRight, north: 0, east: 1 },
];
/** For a station that has not said where it is. */
const SOMEWHERE = { latitudeDeg: 50, longitudeDeg: 10 };

const tidied = ({ latitudeDeg, longitudeDeg, northbound }: Placing): Placing => ({
  latitudeDeg: Number(clamp(latitudeDeg, -HIGHEST_PLACING_DEG, HIGHEST_PLACING_DEG).toFixed(2)),
  longitudeDeg: Number(centred(longitudeDeg, 360).toFixed(2)),
  northbound,
});

/** A pass is heard from under it, so it is first laid over the station. */
export function PlaceByHand({ subject }: { subject: Subject }) {
  const { place } = useLive("passes", "outlook");
  return (
    <Button
      icon={MapPin}
      onClick={() => subject.adjust({ placed: tidied({ ...(place ?? SOMEWHERE), northbound: false }) })}
    >
      Place it by hand
    </Button>
  );
}

export function PlacingControls({ subject: { adjust }, placed }: { subject: Subject; placed: Placing }) {
  const change = (changes: Partial<Placing>) => adjust({ placed: tidied({ ...placed, ...changes }) });
  const coordinate = (axis: Axis) => (
    <TextInput
      value={`${placed[`${axis}Deg`]}°`}
      onCommit={(text) => change({ [`${axis}Deg`]: typedCoordinate(text, axis) })}
    />
  );
  return (
    <section className={styles.section}>
      <div className={styles.sectionHead}>
        <h3 className="heading">Placed by hand</h3>
        <Button small variant="quiet" onClick={() => adjust({ placed: null })}>
          Go by the orbit
        </Button>
      </div>
      <p className={styles.note}>
        Move the middle of the picture until the coasts fit. If it is upside down, it flew the other way.
      </p>
      <div className={styles.spread}>
        <span className="dim">It flew</span>
        <Segmented
          label="It flew"
          value={placed.northbound}
          options={HEADINGS}
          onChange={(northbound) => change({ northbound })}
        />
      </div>
      <div className="pair">
        <Field label="Latitude">{coordinate("latitude")}</Field>
        <Field label="Longitude">{coordinate("longitude")}</Field>
      </div>
      <div className="row">
        <span className="dim grow">Move by {STEP_DEG}°</span>
        {MOVES.map(({ north, east, ...button }) => (
          <IconButton
            key={button.label}
            variant="plain"
            {...button}
            onClick={() =>
              change({
                latitudeDeg: placed.latitudeDeg + north * STEP_DEG,
                longitudeDeg: placed.longitudeDeg + east * STEP_DEG,
              })
            }
          />
        ))}
      </div>
    </section>
  );
}
