import { BellRing, Orbit, TriangleAlert } from "lucide-react";
import { type KeyboardEvent, memo, useState } from "react";
import { isDue, type ScheduledPass } from "../../core/orbit/schedule.ts";
import { hasAlarm } from "../../core/orbit/worth.ts";
import { useLive, useSettings } from "../station/api.ts";
import { useNow } from "../station/clock.ts";
import { counted, utcMinute } from "../ui/format.ts";
import { Badge, Button, classes, EmptyState, Switch } from "../ui/index.ts";
import { armPass } from "./arming.ts";
import { filterPasses, PassFilters } from "./pass-filter.tsx";
import { useReadiness } from "./readiness.tsx";
import styles from "./satellites.module.css";
import { choosePass, useListedPasses } from "./view.ts";
import { asLocal, dayName, degrees, minutes, nameOf } from "./words.ts";

const PAGE = 150;
/** Below this a pass is seldom worth a picture. */
const LOW_PASS_DEG = 10;

/** The list is one tab stop: the arrow keys move through it. */
function stepThroughRows(event: KeyboardEvent<HTMLElement>): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  const buttons = [...event.currentTarget.querySelectorAll<HTMLElement>("[data-pass]")];
  const next = buttons[buttons.findIndex((button) => button.closest("tr")?.contains(event.target as Node)) + step];
  event.preventDefault();
  next?.focus();
  next?.click();
}

function NotReady({ pass }: { pass: ScheduledPass }) {
  const { fault } = useReadiness(pass);
  return (
    fault && (
      <TriangleAlert role="img" aria-label="Not ready" className={styles.danger}>
        <title>{`Not ready. ${fault.problem}`}</title>
      </TriangleAlert>
    )
  );
}

interface RowProps {
  pass: ScheduledPass;
  name: string;
  shown: boolean;
  tabStop: boolean;
  up: boolean;
  alarm: boolean;
  withLocal: boolean;
}

const PassRow = memo(({ pass, name, shown, tabStop, up, alarm, withLocal }: RowProps) => (
  <tr className={classes(styles.row, pass.maxElevationDeg < LOW_PASS_DEG && "dim")} aria-current={shown}>
    <td className="mono">{up ? <Badge tone="live">Up</Badge> : utcMinute(asLocal(pass.aosMs))}</td>
    {withLocal && <td className="mono dim">{!pass.cut && utcMinute(pass.aosMs)}</td>}
    <td className={styles.nameCell}>
      <span className={styles.marked}>
        <button
          type="button"
          data-pass
          className={classes(styles.rowButton, "truncate")}
          tabIndex={tabStop ? 0 : -1}
          onClick={() => choosePass(pass)}
        >
          {name}
        </button>
        {alarm && <BellRing role="img" aria-label="Has an alarm" />}
        {isDue(pass) && <NotReady pass={pass} />}
        {pass.booking?.yieldsTo && <Badge tone="warn">Clash</Badge>}
      </span>
    </td>
    <td className="number">{degrees(pass.maxElevationDeg)}</td>
    <td className={classes("number dim", styles.ifRoom)}>{!pass.cut && minutes(pass.losMs - pass.aosMs)}</td>
    <td>
      {!pass.cut && (
        <Switch
          aria-label={`Arm ${name} at ${utcMinute(pass.aosMs)}`}
          tabIndex={tabStop ? 0 : -1}
          checked={pass.booking !== null}
          onChange={(armed) => armPass(pass, armed)}
        />
      )}
    </td>
  </tr>
));

export function PassList({ shown }: { shown?: ScheduledPass }) {
  const { passes, ready } = useLive("passes", "outlook");
  const [{ satellites, alarms }] = useSettings("passes");
  const [count, setCount] = useState(PAGE);
  const wanted = useListedPasses();
  const nowMs = useNow(5000);
  if (passes.length === 0) {
    return (
      ready && (
        <EmptyState icon={Orbit} title="No passes yet">
          With your locator and some orbital elements, the week's passes are listed here.
        </EmptyState>
      )
    );
  }
  const listed = wanted.slice(0, count);
  const leftOut = passes.length - wanted.length;
  const tabStop = shown && listed.includes(shown) ? shown : listed[0];
  const days = Map.groupBy(listed, (pass) => dayName(Math.max(nowMs, pass.aosMs), nowMs));
  const withLocal = listed.some(({ aosMs }) => asLocal(aosMs) !== aosMs);
  return (
    <>
      <PassFilters />
      <table className="table" aria-label="Passes" onKeyDown={stepThroughRows}>
        <thead>
          <tr>
            {withLocal && <th>Local</th>}
            <th>UTC</th>
            <th>Satellite</th>
            <th className="number">Peak</th>
            <th className={classes("number", styles.ifRoom)}>Lasts</th>
            <th title="Receive it unattended">Arm</th>
          </tr>
        </thead>
        {[...days].map(([day, ofDay]) => (
          <tbody key={day}>
            <tr>
              <th colSpan={withLocal ? 6 : 5} scope="rowgroup" className={styles.day}>
                {day}
              </th>
            </tr>
            {ofDay.map((pass) => (
              <PassRow
                key={`${pass.catalogNumber} ${pass.aosMs}`}
                pass={pass}
                name={nameOf(satellites, pass.catalogNumber)}
                shown={pass === shown}
                tabStop={pass === tabStop}
                up={pass.aosMs <= nowMs}
                alarm={hasAlarm(pass, alarms)}
                withLocal={withLocal}
              />
            ))}
          </tbody>
        ))}
      </table>
      <div className={classes(styles.listFoot, styles.actions)}>
        {wanted.length > count && (
          <Button small onClick={() => setCount(count + PAGE)}>
            Show later passes
          </Button>
        )}
        {leftOut > 0 && (
          <Button small variant="quiet" onClick={() => filterPasses({ satellites: "all", leastPeakDeg: 0 })}>
            Show {counted(leftOut, "other pass", "other passes")}
          </Button>
        )}
      </div>
    </>
  );
}
