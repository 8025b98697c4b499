import { Radio, Reply, Square, TextCursorInput } from "lucide-react";
import type { Composition } from "../../core/compose/composition.ts";
import { focusTheirCall } from "../contact/their-call.ts";
import { api, useLive, useMayTransmit, useSettings } from "../station/api.ts";
import { duration } from "../ui/format.ts";
import { Button, goTo, toast, useShortcut } from "../ui/index.ts";
import { ANY_PICTURE, useAirTime } from "./air-time.ts";
import styles from "./composer.module.css";
import { useIsAwaiting, useReply } from "./replying.ts";
import { faultInWords, whatIsMissing } from "./scene.ts";
import { sendOutgoing, useOnAir } from "./sending.ts";

/** `frameCount` is 0 while there is nothing to send. */
export function SendRow({ composition, frameCount }: { composition: Composition; frameCount: number }) {
  const reply = useReply();
  const isAwaiting = useIsAwaiting();
  const [{ callsign }] = useSettings("operator");
  const { phase, seconds, elapsedSeconds } = useLive("radio", "transmission");
  const ours = useOnAir(({ parts }) => parts !== undefined);
  const mayTransmit = useMayTransmit();
  const { modeId } = composition;
  const airTime = useAirTime(
    Array.from({ length: frameCount }, () => ({ kind: "picture", modeId, picture: ANY_PICTURE })),
  );
  const needsTheirCall = whatIsMissing(composition) === "call";
  const ready = mayTransmit && Boolean(callsign) && frameCount > 0 && phase === "idle" && !ours;

  function send() {
    if (isAwaiting) return toast("Their picture is still coming in. Nothing has been sent.");
    return needsTheirCall ? focusTheirCall() : sendOutgoing(composition);
  }

  useShortcut("Ctrl+Enter", "Send the outgoing picture", send, { enabled: ready });
  useShortcut("Alt+R", "Set up a reply to the last picture", () => reply?.prepare(), { enabled: Boolean(reply) });

  return (
    <div className={styles.sendRow}>
      <Button
        icon={Reply}
        disabled={!reply}
        title="Set up a reply to the last picture (Alt+R)"
        onClick={reply?.prepare}
      >
        <span className="truncate">{reply ? `Reply to ${reply.whom}` : "Reply"}</span>
      </Button>
      {ours && phase !== "idle" ? (
        // It takes the place of Send, so the second half of a double click must not count.
        <Button
          variant="danger"
          icon={Square}
          aria-label="Stop sending"
          onClick={({ detail }) => detail < 2 && api.radio.stop()}
        >
          Stop <span className={styles.time}>{duration(seconds - elapsedSeconds)}</span>
        </Button>
      ) : !callsign ? (
        <Button variant="primary" onClick={() => goTo("settings", { section: "station" })}>
          Set your callsign
        </Button>
      ) : isAwaiting ? (
        <Button disabled>When it is in…</Button>
      ) : needsTheirCall && mayTransmit ? (
        <Button icon={TextCursorInput} title="This picture shows their call (Alt+L)" onClick={focusTheirCall}>
          Enter their call
        </Button>
      ) : (
        <Button
          variant="primary"
          icon={Radio}
          disabled={!ready || faultInWords(composition) !== undefined}
          title="Send the outgoing picture (Ctrl+Enter)"
          onClick={send}
        >
          {!mayTransmit ? (
            "Receive only"
          ) : (
            <>
              Send <span className={styles.time}>{duration(airTime)}</span>
            </>
          )}
        </Button>
      )}
    </div>
  );
}
