import { CalendarCheck, CalendarClock, Crosshair, FastForward, Square } from "lucide-react";
import { isStale } from "../../core/orbit/elements/elements.ts";
import { isDue, TRACKABLE_AHEAD_MS } from "../../core/orbit/schedule.ts";
import { api, useSettings } from "../station/api.ts";
import { useNow } from "../station/clock.ts";
import { megahertz, utcMinute, utcTime } from "../ui/format.ts";
import { Badge, Button, Callout, Panel, Select, useShortcut } from "../ui/index.ts";
import { AlarmButton } from "./alarm-button.tsx";
import { ArmOptions } from "./arm-options.tsx";
import { armPass } from "./arming.ts";
import { Figures } from "./figures.tsx";
import { LiveTuning } from "./live-tuning.tsx";
import { RollCall, useReadiness } from "./readiness.tsx";
import styles from "./satellites.module.css";
import { type ShownPass, usePassTime, usePassValues, useView } from "./view.ts";
import { age, asLocal, compass, degrees, nameOf, otherDay, wait } from "./words.ts";

function timing({ pass }: ShownPass, nowMs: number): string {
  if (pass.cut) return "stays up";
  const [event, atMs] = nowMs < pass.aosMs ? ["rises", pass.aosMs] : ["sets", pass.losMs];
  const local = asLocal(atMs) === atMs ? "" : `, at ${utcMinute(asLocal(atMs))} local`;
  return `${event} in ${wait(atMs - nowMs)}${local}`;
}

/** What would spoil an armed pass, said now rather than found in the morning. */
function Forewarning({ shown: { pass, orbit }, onUpdateElements }: { shown: ShownPass; onUpdateElements(): void }) {
  const [{ satellites, autoUpdate }] = useSettings("passes");
  const nowMs = useNow(60_000);
  if (pass.booking?.yieldsTo) {
    return (
      <Callout tone="warn">
        It clashes with {nameOf(satellites, pass.booking.yieldsTo)}, which will be worked instead. Raise its priority to
        change that.
      </Callout>
    );
  }
  if (isStale(orbit.elements, autoUpdate || !pass.booking ? nowMs : pass.aosMs)) {
    return (
      <Callout
        tone="warn"
        action={
          <Button small onClick={onUpdateElements}>
            Update
          </Button>
        }
      >
        These elements are too old to trust for this pass: times may be minutes out.
      </Callout>
    );
  }
  return null;
}

export function PassPanel({ shown, onUpdateElements }: { shown: ShownPass; onUpdateElements(): void }) {
  const { pass, satellite, channel, orbit, live } = shown;
  const rehearsing = live === "rehearsal";
  const nowMs = usePassTime(shown);
  const tracking = usePassValues(({ tracking }) => tracking !== null);
  const which = { catalogNumber: pass.catalogNumber, peakMs: pass.peakMs, channelId: channel.id };
  const armed = pass.booking !== null;
  const readiness = useReadiness(pass);
  const trackable = pass.aosMs - nowMs <= TRACKABLE_AHEAD_MS;
  const rehearse = async () => useView.setState({ rehearsed: (await api.passes.rehearse(which)) ?? null });
  useShortcut("A", "Arm or disarm the pass", () => armPass(pass, !armed), { enabled: !pass.cut && !live });

  async function pickChannel(channelId: string) {
    useView.setState(({ channels }) => ({ channels: { ...channels, [pass.catalogNumber]: channelId } }));
    if (armed) await armPass(pass, true, { channelId });
    if (live) await api.passes.track({ ...which, channelId });
  }

  const dated = (label: string, timeMs: number) =>
    [label, !pass.cut && otherDay(pass, timeMs)].filter(Boolean).join(", ");
  const at = (timeMs: number, where: string) => (
    <>
      <span className="mono">{utcTime(timeMs)}</span> <span className="dim">{where}</span>
    </>
  );
  return (
    <Panel title="The pass" untitled>
      <div className={styles.headline}>
        <h3 className="truncate">{satellite.name}</h3>
        <span className="dim">{timing(shown, nowMs)}</span>
        {live && <Badge tone={rehearsing ? "accent" : "live"}>{rehearsing ? "Rehearsal" : "Tracking"}</Badge>}
        <Select
          aria-label="Channel"
          value={channel.id}
          disabled={rehearsing}
          options={satellite.channels.map(({ id, name, downlinkHz }) => ({
            value: id,
            label: `${name} · ${megahertz(downlinkHz)}`,
          }))}
          onChange={pickChannel}
        />
      </div>
      <Figures
        items={[
          ["Rise, UTC", !pass.cut && at(pass.aosMs, compass(pass.aosAzimuthDeg))],
          [
            dated("Peak", pass.peakMs),
            pass.cut ? degrees(pass.maxElevationDeg) : at(pass.peakMs, degrees(pass.maxElevationDeg)),
          ],
          [dated("Set", pass.losMs), !pass.cut && at(pass.losMs, compass(pass.losAzimuthDeg))],
          [
            "Elements",
            <span key="age" className={isStale(orbit.elements, nowMs) ? styles.warn : undefined}>
              {age(nowMs - orbit.elements.epochMs)} old
            </span>,
          ],
        ]}
      />
      {live ? (
        <LiveTuning shown={shown}>
          <Button icon={Square} onClick={() => (rehearsing ? api.passes.stopRehearsal() : api.passes.stopTracking())}>
            {rehearsing ? "Stop rehearsing" : "Stop tracking"}
          </Button>
        </LiveTuning>
      ) : (
        <>
          <div className={styles.actions}>
            {!pass.cut && (
              <>
                <Button
                  variant={armed ? "plain" : "primary"}
                  icon={isDue(pass) && readiness.isArmed ? CalendarCheck : CalendarClock}
                  title="Receive it unattended: tune, point, record and decode"
                  aria-pressed={armed}
                  onClick={() => armPass(pass, !armed)}
                >
                  {armed ? (isDue(pass) ? readiness.label : "Booked") : "Arm this pass"}
                </Button>
                <ArmOptions shown={shown} />
                <AlarmButton pass={pass} />
                <span className="grow" />
                <Button
                  icon={FastForward}
                  disabled={tracking}
                  title="Run it at speed on the simulators"
                  onClick={rehearse}
                >
                  Rehearse
                </Button>
              </>
            )}
            <Button
              icon={Crosshair}
              disabled={!trackable}
              title="Follow it yourself, uplink too, from 15 minutes before it rises"
              onClick={() => api.passes.track(which)}
            >
              Track
            </Button>
          </div>
          {isDue(pass) && <RollCall pass={pass} />}
          <Forewarning shown={shown} onUpdateElements={onUpdateElements} />
        </>
      )}
    </Panel>
  );
}
