import { useState } from "react";
import { useMayTransmit, useSettings } from "../station/api.ts";
import { Button, Dialog, Tabs } from "../ui/index.ts";
import { useGuide } from "../ui/open-guide.ts";
import styles from "./guide.module.css";
import { STEPS } from "./steps.tsx";

export function Guide() {
  const [, change] = useSettings("shell");
  const [index, setIndex] = useState(0);
  const mayTransmit = useMayTransmit();
  const steps = STEPS.filter(({ transmits }) => mayTransmit || !transmits);
  const { id, View, advice } = steps[index];
  const isLast = index === steps.length - 1;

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
        tabs={steps}
        onChange={(to) => setIndex(steps.findIndex((step) => step.id === to))}
      >
        <p className={styles.advice}>{advice}</p>
        <View />
      </Tabs>
    </Dialog>
  );
}
