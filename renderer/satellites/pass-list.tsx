import { Orbit } from "lucide-react";
import { type KeyboardEvent, memo, useState } from "react";
import type { ScheduledPass } from "../../core/orbit/schedule.ts";
import { useLive, useSettings } from "../station/api.ts";
import { useNow } from "../station/clock.ts";
import { utcMinute } from "../ui/format.ts";
import { Badge, Button, classes, EmptyState, Switch } from "../ui/index.ts";
import { armPass } from "./arming.ts";
import styles from "./satellites.module.css";
import { choosePass } from "./view.ts";
import { dayName, degrees, nameOf } from "./words.ts";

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

const PassRow = memo(
  ({
    pass,
    name,
    shown,
    tabStop,
    up,
  }: {
    pass: ScheduledPass;
    name: string;
    shown: boolean;
    tabStop: boolean;
    up: boolean;
  }) => (
    <tr className={classes(styles.row, pass.maxElevationDeg < LOW_PASS_DEG && "dim")} aria-current={shown}>
      <td className="mono">{up ? <Badge tone="live">Up</Badge> : utcMinute(pass.aosMs)}</td>
      <td className={styles.nameCell}>
        <button
          type="button"
          data-pass
          className={styles.rowButton}
          tabIndex={tabStop ? 0 : -1}
          onClick={() => choosePass(pass)}
        >
          {name}
        </button>{" "}
        {pass.booking?.yieldsTo && <Badge tone="warn">Clash</Badge>}
      </td>
      <td className="number">{degrees(pass.maxElevationDeg)}</td>
      <td className="number dim">{pass.cut ? "∞" : Math.max(1, Math.round((pass.losMs - pass.aosMs) / 60_000))}</td>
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
  ),
);

export function PassList({ shown }: { shown?: ScheduledPass }) {
  const { passes, ready } = useLive("passes", "outlook");
  const [{ satellites }] = useSettings("passes");
  const [count, setCount] = useState(PAGE);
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
  const listed = passes.slice(0, count);
  const tabStop = shown && listed.includes(shown) ? shown : listed[0];
  const days = Map.groupBy(listed, (pass) => dayName(Math.max(nowMs, pass.aosMs), nowMs));
  return (
    <>
      <table className="table" aria-label="Passes" onKeyDown={stepThroughRows}>
        <thead>
          <tr>
            <th>UTC</th>
            <th>Satellite</th>
            <th className="number">Peak</th>
            <th className="number">Min</th>
            <th>Arm</th>
          </tr>
        </thead>
        {[...days].map(([day, ofDay]) => (
          <tbody key={day}>
            <tr>
              <th colSpan={5} scope="rowgroup" className={styles.day}>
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
              />
            ))}
          </tbody>
        ))}
      </table>
      {passes.length > count && (
        <div className={styles.listFoot}>
          <Button small onClick={() => setCount(count + PAGE)}>
            Show later passes
          </Button>
        </div>
      )}
    </>
  );
}
