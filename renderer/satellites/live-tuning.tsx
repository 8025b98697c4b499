import type { ReactNode } from "react";
import { isLinear } from "../../core/orbit/doppler.ts";
import type { TuningState } from "../../electron/station/passes/status.ts";
import { api, useLive } from "../station/api.ts";
import { signed } from "../ui/format.ts";
import { Button, Callout, Lamp, type Tone } from "../ui/index.ts";
import { Figures } from "./figures.tsx";
import { RangingPopover } from "./ranging.tsx";
import styles from "./satellites.module.css";
import type { ShownPass } from "./view.ts";
import { dial } from "./words.ts";

const statesOf = (receiver: string): Record<TuningState, [Tone, string]> => ({
  early: ["neutral", "Waiting for the rise"],
  manual: ["neutral", "No rig control: tune by hand"],
  busy: ["warn", `The ${receiver} is in use`],
  tuned: ["live", `The ${receiver} is following`],
  astray: ["danger", `The ${receiver} is not following`],
  failed: ["danger", `The ${receiver} does not answer`],
  yielded: ["warn", `The ${receiver} is yours`],
});

/** The dials of the pass being worked. `children` is its Stop button. */
export function LiveTuning({ shown, children }: { shown: ShownPass; children: ReactNode }) {
  const { channel, pass } = shown;
  const live = useLive("passes", shown.live ?? "tracking");
  if (!live) return null;
  const { dials, spotHz, receiver, tuning, recording, attended, notes } = live;
  const [tone, words] = statesOf(shown.live === "rehearsal" ? `simulated ${receiver}` : receiver)[tuning];
  const shiftHz = dials.downlinkHz - channel.downlinkHz - channel.downlinkOffsetHz - spotHz;
  const warning = notes.findLast(({ level }) => level === "warning");
  const kilohertz = (hz: number) => <span className="mono">{signed(hz / 1000, 2)} kHz</span>;
  const reading = (hz: number, mode: string) => (
    <>
      <span className={styles.dial}>{dial(hz)}</span> <span className="dim">{mode}</span>
    </>
  );
  const takeOver = () =>
    api.passes.track({ catalogNumber: pass.catalogNumber, peakMs: pass.peakMs, channelId: channel.id });
  return (
    <>
      <Figures
        items={[
          ["Downlink", reading(dials.downlinkHz, channel.downlinkMode)],
          ["Uplink", dials.uplinkHz && reading(dials.uplinkHz, channel.uplinkMode)],
          ["Doppler", kilohertz(shiftHz)],
          [isLinear(channel) ? "From centre" : "Your trim", kilohertz(spotHz)],
        ]}
      />
      <div className={styles.actions}>
        <Lamp tone={tone} />
        <span className="grow truncate" role="status">
          {words}
          {recording && " · recording"}
        </span>
        {["busy", "yielded"].includes(tuning) && <Button onClick={takeOver}>Tune it now</Button>}
        {spotHz !== 0 && !isLinear(channel) && (
          <Button title="Store this trim as the channel's offset" onClick={() => api.passes.keepOffset()}>
            Keep trim
          </Button>
        )}
        {attended && channel.uplinkHz && <RangingPopover />}
        {children}
      </div>
      {warning && ["failed", "astray"].includes(tuning) && <Callout tone="warn">{warning.text}</Callout>}
    </>
  );
}
