import { Ruler } from "lucide-react";
import { rangeKmOf } from "../../core/orbit/ranging.ts";
import { api, useLive, useSettings } from "../station/api.ts";
import { utcTime } from "../ui/format.ts";
import { Button, Callout, Facts, Popover } from "../ui/index.ts";

const kilometres = (km: number) => `${Math.round(km).toLocaleString("en")} km`;

/** The range from our own echo, beside the predicted one. */
export function RangingPopover() {
  const { echo, problem } = useLive("passes", "ranging");
  const [{ stationDelayMs }] = useSettings("passes");
  const measured = echo && stationDelayMs !== null ? kilometres(rangeKmOf(echo.delayMs - stationDelayMs)) : null;
  return (
    <Popover label="Ranging" trigger={<Button icon={Ruler}>{measured ?? "Ranging"}</Button>}>
      <div className="column" style={{ width: 290 }}>
        {echo ? (
          <Facts
            rows={[
              ["Measured range", measured ?? "Needs the station delay"],
              ["Predicted range", kilometres(echo.predictedKm)],
              ["Echo", `${echo.delayMs.toFixed(2)} ms over ${echo.lines} lines`],
              ["Station delay", stationDelayMs !== null && `${stationDelayMs.toFixed(2)} ms`],
              ["Heard", `${echo.satellite} at ${utcTime(echo.timeMs)}`],
            ]}
          />
        ) : (
          <p className="dim">
            Send a picture through the transponder while listening to your own downlink. Its sync pulses are timed for
            the first 30 seconds.
          </p>
        )}
        {problem && <Callout tone="warn">{problem}</Callout>}
        {echo && <Button onClick={() => api.passes.calibrateByPrediction()}>Calibrate on this echo</Button>}
      </div>
    </Popover>
  );
}
