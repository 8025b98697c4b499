import { useState } from "react";
import { PttSettings } from "../radio/ptt-settings.tsx";
import { RigSettings } from "../radio/rig-settings.tsx";
import { TransmitAudioSettings } from "../radio/transmit-settings.tsx";
import { RotorSettings } from "../satellites/rotor-settings.tsx";
import { InputSettings } from "../settings/receiving-settings.tsx";
import { OperatorSettings } from "../settings/station-settings.tsx";
import { useSettings } from "../station/api.ts";
import { Button, Dialog, Tabs } from "../ui/index.ts";
import styles from "./guide.module.css";
import { useGuide } from "./open-guide.ts";

const STEPS = [
  {
    id: "operator",
    label: "You",
    View: OperatorSettings,
    advice: "A listener needs none of this. Every step can be skipped, and changed later in Settings.",
  },
  {
    id: "input",
    label: "Receive",
    View: InputSettings,
    advice: "Choose the input that carries your receiver's audio. Band noise should light about half of the meter.",
  },
  {
    id: "rig",
    label: "Rig",
    View: RigSettings,
    advice:
      "With rig control, each picture and contact gets its frequency, and satellites get their Doppler correction.",
  },
  {
    id: "ptt",
    label: "PTT",
    View: PttSettings,
    advice: "Choose how the transmitter is keyed, then test it into a dummy load.",
  },
  {
    id: "output",
    label: "Transmit",
    View: TransmitAudioSettings,
    advice: "Choose the output that feeds the radio. Set the level so that the radio shows no ALC.",
  },
  {
    id: "rotor",
    label: "Rotor",
    View: RotorSettings,
    advice: "Only for satellites, and only if you have an azimuth and elevation rotor.",
  },
];

export function Guide() {
  const [, change] = useSettings("shell");
  const [index, setIndex] = useState(0);
  const { id, View, advice } = STEPS[index];
  const isLast = index === STEPS.length - 1;

  function close() {
    useGuide.setState({ open: false });
    return change({ guideSeen: true });
  }

  const footer = (
    <>
      <Button variant="quiet" disabled={index === 0} onClick={() => setIndex(index - 1)}>
        Back
      </Button>
      <Button variant="primary" onClick={isLast ? close : () => setIndex(index + 1)}>
        {isLast ? "Finish" : "Next"}
      </Button>
    </>
  );
  return (
    <Dialog title="Set up your station" size="large" onClose={close} footer={footer}>
      <Tabs
        label="Steps"
        className={styles.steps}
        value={id}
        tabs={STEPS}
        onChange={(to) => setIndex(STEPS.findIndex((step) => step.id === to))}
      >
        <p className={styles.advice}>{advice}</p>
        <View />
      </Tabs>
    </Dialog>
  );
}
