import { useEffect, useRef } from "react";
import { screenOf } from "../../../core/converter/monitor/screen.ts";
import { api, useLive, useSettings } from "../../station/api.ts";
import { paintWhole, Screen, useShortcut } from "../../ui/index.ts";
import shared from "../converter.module.css";
import { BLANK, nowSeconds, useMonitor, useMonitorLines } from "./live-monitor.ts";
import styles from "./monitor.module.css";

/** A fading screen is drawn this often; more would not be seen. */
const REDRAW_SECONDS = 1 / 30;

export function MonitorScreen() {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [settings] = useSettings("converter", "monitor");
  const frozen = useLive("converter", "frozen");
  const aspect = useMonitor(({ memory }) => memory?.aspect);
  useMonitorLines();
  useShortcut("Alt+F", "Freeze the monitor, or let it run", () => api.converter.freeze(!frozen));
  useShortcut("Alt+T", "Send the monitor's sweep to the top", () => api.converter.retrigger());

  useEffect(() => {
    useMonitor.setState({ turning: undefined });
    let drawn = { state: {}, seconds: 0 };
    let request = requestAnimationFrame(function draw() {
      request = requestAnimationFrame(draw);
      const [state, seconds] = [useMonitor.getState(), nowSeconds()];
      const fading = settings.view === "p7" && state.memory && seconds - drawn.seconds >= REDRAW_SECONDS;
      if (!canvas.current || (!fading && state === drawn.state)) return;
      drawn = { state, seconds };
      paintWhole(canvas.current, screenOf(state.memory ?? BLANK, state.turning ?? settings, seconds));
    });
    return () => cancelAnimationFrame(request);
  }, [settings]);

  return (
    <Screen aspect={aspect ?? BLANK.aspect} className={settings.lines === "doubled" ? shared.blocky : undefined}>
      <canvas ref={canvas} role="img" aria-label="Monitor" />
      {settings.view === "p7" && <div className={styles.glass} />}
      {!aspect && <p className={styles.message}>Waiting for a picture. Tune one in, or drop a recording here.</p>}
      {frozen && <span className={styles.frozen}>FROZEN</span>}
    </Screen>
  );
}
