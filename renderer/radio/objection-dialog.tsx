import { useEffect } from "react";
import { type Objection, remedyLabel } from "../../core/radio/objections.ts";
import { api, useSettings } from "../station/api.ts";
import { useConnection } from "../station/connection.ts";
import { Button, Dialog } from "../ui/index.ts";
import styles from "./on-air.module.css";

const TITLES: Record<Objection["kind"], string> = {
  band: "Outside the amateur bands",
  downlink: "On a satellite’s downlink",
  mode: "The wrong mode for this frequency",
  microphone: "The microphone may go on the air",
  practice: "Practice would go on the air",
};

const stop = () => api.radio.stop();

/** The station takes each connection for a new client, so it is told again after every loss. */
export function useObjectionsAsked(): void {
  const isOpen = useConnection(({ link }) => link === "open");
  useEffect(() => {
    if (isOpen) void api.radio.askOfEveryObjection();
  }, [isOpen]);
}

export function ObjectionDialog({ objection: { kind, text, advice, remedy } }: { objection: Objection }) {
  const [, change] = useSettings("radio");
  const sendAnyway = () => api.radio.sendAnyway(text);
  const footer = (
    <>
      {/* A stray Enter must not key. */}
      <Button autoFocus onClick={stop}>
        Don’t send
      </Button>
      <Button variant={remedy ? "plain" : "danger"} onClick={sendAnyway}>
        Send anyway
      </Button>
      {remedy && (
        <Button variant="primary" onClick={() => api.radio.remedyAndSend(text)}>
          Send in {remedyLabel(remedy)}
        </Button>
      )}
    </>
  );
  return (
    <Dialog title={TITLES[kind]} size="small" onClose={stop} footer={footer}>
      <div className={styles.objection}>
        <p>{text}</p>
        <p className="dim">{advice} Nothing has been sent.</p>
        {kind === "microphone" && (
          <Button small onClick={() => change({ audioInVoiceModes: true }).then(sendAnyway)}>
            Mine is wired for it: send, and stop asking
          </Button>
        )}
      </div>
    </Dialog>
  );
}
