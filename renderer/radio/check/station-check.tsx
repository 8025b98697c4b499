import { RadioTower, Stethoscope } from "lucide-react";
import { formatMegahertz } from "../../../core/radio/frequency.ts";
import type { LinkResult } from "../../../core/radio/links.ts";
import { remedyLabel } from "../../../core/radio/objections.ts";
import { api, useLive, useSettings } from "../../station/api.ts";
import { Button, Setting, SettingGroup } from "../../ui/index.ts";
import styles from "./check.module.css";
import { LinkRow } from "./link-row.tsx";
import { LINKS, type Link, needsOperator, type Progress, useStationCheck } from "./use-station-check.ts";

const WORDS: Record<Link, [name: string, purpose: string]> = {
  port: ["Port", "Is the cable there?"],
  cat: ["CAT", "Does the radio answer?"],
  mode: ["Mode", "Do its frequency and mode suit a picture?"],
  receive: ["Receive audio", "Is it heard, and at a good level?"],
  ptt: ["PTT", "Does it key, and let go?"],
  transmit: ["Transmit audio", "Does a tone reach the air?"],
};

function verdict(progress: Progress | undefined): string {
  if (!progress) return "Tests each link in turn, and asks before it transmits.";
  const { results, stage } = progress;
  if (stage === "checking") return "Checking…";
  const first = results.findIndex(needsOperator);
  if (first >= 0) return `The first link that needs you is ${WORDS[LINKS[first]][0]}.`;
  if (results.length < LINKS.length) return "Nothing has failed. The transmitter has not been tried.";
  return results.some(({ state }) => state === "unsure")
    ? "Nothing failed, but the radio could not confirm everything."
    : "Your station is ready.";
}

function Checker() {
  const { progress, carryOn, endHere } = useStationCheck();
  const { hz, transmitHz } = useLive("radio", "rig");
  const { results = [], stage } = progress ?? {};
  const onHz = transmitHz ?? hz;

  function whatNow({ remedy }: LinkResult) {
    const again = () => carryOn(results.slice(0, -1));
    return (
      <>
        {remedy && (
          <Button small variant="primary" onClick={() => api.radio.applyRemedy(remedy).then(again)}>
            Change to {remedyLabel(remedy)}
          </Button>
        )}
        <Button small onClick={again}>
          Try again
        </Button>
        {results.length < LINKS.length && (
          <Button small variant="quiet" onClick={() => carryOn(results)}>
            Skip
          </Button>
        )}
      </>
    );
  }

  function row(link: Link, index: number) {
    const [name, purpose] = WORDS[link];
    const result = results.at(index);
    if (result) {
      const actions = stage === "held" && index === results.length - 1 && whatNow(result);
      return <LinkRow key={link} name={name} state={result.state} words={result.finding} actions={actions} />;
    }
    const isNext = index === results.length;
    if (!isNext || stage !== "asking")
      return (
        <LinkRow key={link} name={name} state={isNext && stage === "checking" ? stage : "waiting"} words={purpose} />
      );
    const where = onHz ? ` on ${formatMegahertz(onHz)} MHz` : "";
    const actions = (
      <>
        <Button small variant="primary" icon={RadioTower} onClick={() => carryOn(results, true)}>
          Transmit
        </Button>
        <Button small variant="quiet" onClick={endHere}>
          Not now
        </Button>
      </>
    );
    const words = `The rest transmits for a few seconds${where}. Use a dummy load or a clear frequency.`;
    return <LinkRow key={link} name={name} state="asking" words={words} actions={actions} />;
  }

  return (
    <>
      <Setting label="Check my station" keywords="test PTT CAT port mode audio" hint={verdict(progress)}>
        <Button
          aria-label="Check my station"
          icon={Stethoscope}
          aria-disabled={stage === "checking"}
          onClick={() => stage !== "checking" && carryOn([])}
        >
          {progress ? "Check again" : "Check"}
        </Button>
      </Setting>
      {progress && (
        <ol className={styles.links} aria-label="Links" aria-live="polite">
          {LINKS.map(row)}
        </ol>
      )}
    </>
  );
}

export function StationCheck() {
  const [{ rig, ptt }] = useSettings("radio");
  return (
    <SettingGroup title="Station check">
      {/* Answers about other wiring would mislead. */}
      <Checker key={JSON.stringify([rig, ptt])} />
    </SettingGroup>
  );
}
