import { useEffect, useRef, useState } from "react";
import { api, useLive } from "../../station/api.ts";
import { Screen, toImageData, useShortcut } from "../../ui/index.ts";
import shared from "../converter.module.css";
import { useGroup } from "../parts/controls.tsx";
import { liveMonitor, nowSeconds } from "./live-monitor.ts";
import styles from "./monitor.module.css";

/** A fading screen is drawn this often; more would not be seen. */
const REDRAW_SECONDS = 1 / 30;

export function MonitorScreen() {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [settings] = useGroup("monitor");
  const frozen = useLive("converter", "frozen");
  const [shape, setShape] = useState({ aspect: 1, blank: true });
  useShortcut("Alt+F", "Freeze the monitor, or let it run", () => api.converter.freeze(!frozen));
  useShortcut("Alt+T", "Send the monitor's sweep to the top", () => api.converter.retrigger());

  useEffect(() => {
    const live = liveMonitor();
    const { monitor } = live;
    monitor.configure(settings);
    let drawn = { writes: -1, seconds: 0 };
    let request = requestAnimationFrame(function draw() {
      request = requestAnimationFrame(draw);
      const seconds = nowSeconds();
      const fading = settings.view === "p7" && live.writes > 0 && seconds - drawn.seconds >= REDRAW_SECONDS;
      if (!canvas.current || (!fading && live.writes === drawn.writes)) return;
      drawn = { writes: live.writes, seconds };
      const image = toImageData(monitor.screen(seconds));
      if (canvas.current.width !== image.width) canvas.current.width = image.width;
      if (canvas.current.height !== image.height) canvas.current.height = image.height;
      canvas.current.getContext("2d")?.putImageData(image, 0, 0);
      const now = { aspect: monitor.aspect, blank: live.writes === 0 };
      setShape((before) => (before.aspect === now.aspect && before.blank === now.blank ? before : now));
    });
    return () => cancelAnimationFrame(request);
  }, [settings]);

  return (
    <Screen aspect={shape.aspect} className={settings.lines === "doubled" ? shared.blocky : undefined}>
      <canvas ref={canvas} role="img" aria-label="Monitor" />
      {settings.view === "p7" && <div className={styles.glass} />}
      {shape.blank && <p className={styles.message}>Waiting for a picture. Tune one in, or drop a recording here.</p>}
      {frozen && <span className={styles.frozen}>FROZEN</span>}
    </Screen>
  );
}
