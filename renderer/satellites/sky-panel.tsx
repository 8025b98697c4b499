import { useMemo } from "react";
import { skyTrack } from "../../core/orbit/passes.ts";
import { poseAt } from "../../core/orbit/rotor/plan.ts";
import { api, useLive, useSettings } from "../station/api.ts";
import { useQuery } from "../station/use-query.ts";
import { utcTime } from "../ui/format.ts";
import { classes, Panel, Slider } from "../ui/index.ts";
import { Figures } from "./figures.tsx";
import { PolarPlot } from "./polar-plot.tsx";
import styles from "./satellites.module.css";
import { useShared } from "./use-shared.ts";
import { type ShownPass, useShownMoment, useView } from "./view.ts";
import { degrees, MANOEUVRES } from "./words.ts";

const TRACK_POINTS = 240;

function useAntenna() {
  const [{ rotor: config }] = useSettings("passes");
  const [real, rehearsal] = [useLive("passes", "rotor"), useLive("passes", "rehearsal")];
  const rotor = rehearsal?.rotor ?? real;
  return rotor?.position ? { ...rotor.position, beamWidthDeg: config.beamWidthDeg, stale: rotor.stale } : null;
}

function PassSky({ shown }: { shown: ShownPass }) {
  const { pass, orbit, observer, satellite } = shown;
  const [{ rotor }] = useSettings("passes");
  const { timeMs, previewing } = useShownMoment(shown);
  const { spans } = useShared(shown);
  const antenna = useAntenna();
  const { aosMs, losMs, peakMs, catalogNumber } = pass;
  const track = useMemo(
    () => skyTrack(orbit, observer, { fromMs: aosMs, toMs: losMs - 1 }, (losMs - aosMs) / TRACK_POINTS),
    [orbit, observer, aosMs, losMs],
  );
  const wanted = rotor.kind !== "none" && !pass.cut;
  const { data } = useQuery(
    async () => (wanted ? api.passes.planPass({ catalogNumber, peakMs }) : null),
    [catalogNumber, peakMs, rotor],
  );
  const plan = data && Math.abs(data.startMs - aosMs) < 2000 ? data : null;
  const planned = useMemo(
    () => plan?.poses.filter((_, second) => second % Math.ceil(plan.poses.length / 600) === 0),
    [plan],
  );
  const look = observer.look(orbit, timeMs);
  return (
    <>
      <PolarPlot
        label={`The path of ${satellite.name} across the sky`}
        track={track}
        shared={track.filter((point) =>
          spans.some(({ fromMs, toMs }) => point.timeMs >= fromMs && point.timeMs <= toMs),
        )}
        plan={planned}
        satellite={look}
        antenna={
          previewing && plan ? { ...poseAt(plan, timeMs), beamWidthDeg: rotor.beamWidthDeg, stale: false } : antenna
        }
      />
      {previewing && (
        <div className="row">
          <Slider
            aria-label="Preview the pass"
            min={0}
            max={1}
            step={0.005}
            value={(timeMs - aosMs) / (losMs - aosMs)}
            format={() => utcTime(timeMs)}
            onChange={(preview) => useView.setState({ preview })}
          />
        </div>
      )}
      {look && (
        <Figures
          items={[
            ["Azimuth", degrees(look.azimuthDeg, 1)],
            ["Elevation", degrees(look.elevationDeg, 1)],
            ["Range", `${Math.round(look.rangeKm).toLocaleString("en")} km`],
          ]}
        />
      )}
      {wanted && (
        <Figures
          items={[
            ["Rotor plan", plan ? MANOEUVRES[plan.manoeuvre] : "…"],
            [
              "Worst error",
              <span key="error" className={classes(plan && plan.worstErrorDeg > rotor.beamWidthDeg / 2 && styles.warn)}>
                {plan ? degrees(plan.worstErrorDeg, 1) : "…"}
              </span>,
            ],
          ]}
        />
      )}
    </>
  );
}

export function SkyPanel({ shown }: { shown: ShownPass | null }) {
  const antenna = useAntenna();
  return (
    <Panel title="Sky" className={classes(styles.stretch, styles.sky)}>
      {shown ? <PassSky shown={shown} /> : <PolarPlot label="The sky" antenna={antenna} />}
    </Panel>
  );
}
