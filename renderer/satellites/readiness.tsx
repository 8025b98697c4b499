import { type Answer, DEVICE_NAMES, type Device, devicesFor, readinessOf } from "../../core/orbit/readiness.ts";
import type { ScheduledPass } from "../../core/orbit/schedule.ts";
import { useLive, useSettings } from "../station/api.ts";
import { Button, Callout, goTo, Lamp } from "../ui/index.ts";
import styles from "./satellites.module.css";

const READINESS = {
  armed: { label: "Armed", tone: "accent" },
  checking: { label: "Checking…", tone: "neutral" },
  "not ready": { label: "Not ready", tone: "danger" },
} as const;

const SECTIONS: Record<Device, string> = { radio: "radio", dongle: "weather", input: "receiving", rotor: "satellites" };

/** What a booked pass needs, and whether it has answered. */
export function useReadiness(pass: ScheduledPass | undefined) {
  const answers = useLive("passes", "answers");
  const [{ satellites }] = useSettings("passes");
  const [{ servesPasses }] = useSettings("weather");
  const channels = satellites.find((each) => each.catalogNumber === pass?.catalogNumber)?.channels ?? [];
  const channel = channels.find(({ id }) => id === pass?.booking?.channelId) ?? channels.at(0);
  const devices = channel ? devicesFor(channel, servesPasses) : [];
  const roll = devices.map((device) => ({ device, answer: answers[device] ?? ({ state: "awaited" } as Answer) }));
  const [fault] = roll.flatMap(({ device, answer }) => (answer.state === "silent" ? { device, ...answer } : []));
  const state = readinessOf(devices, answers);
  return { ...READINESS[state], isArmed: state === "armed", roll, fault: fault as typeof fault | undefined };
}

/** The first device that has failed a booked pass, or else the roll of those that it waits for or has heard from. */
export function RollCall({ pass }: { pass: ScheduledPass }) {
  const { roll, fault } = useReadiness(pass);
  const [{ receiver }] = useSettings("passes");
  if (fault) {
    const section = fault.device === "radio" && receiver.kind !== "none" ? "satellites" : SECTIONS[fault.device];
    const action = (
      <Button small onClick={() => goTo("settings", { section })}>
        Settings
      </Button>
    );
    return (
      <Callout tone="danger" action={action}>
        {fault.problem}
      </Callout>
    );
  }
  return (
    <p className={styles.roll}>
      {roll
        .filter(({ answer }) => answer.state !== "absent")
        .map(({ device, answer: { state } }) => (
          <span key={device}>
            <Lamp tone={state === "answered" ? "good" : "neutral"} />
            {DEVICE_NAMES[device]} {state === "answered" ? "answers" : "is being asked"}
          </span>
        ))}
    </p>
  );
}
