import { ArrowUpToLine, ExternalLink, SlidersHorizontal, Snowflake } from "lucide-react";
import { heldIn } from "../../../core/converter/monitor/screen.ts";
import { DEFAULT_MONITOR } from "../../../core/converter/monitor/settings.ts";
import { pictureOf } from "../../../core/converter/video/pictures.ts";
import { api, currentSettings, liveValue, useLive, useSettings } from "../../station/api.ts";
import { signed } from "../../ui/format.ts";
import { Button, Field, IconButton, optionsFrom, Panel, Popover, Segmented, Select, Slider } from "../../ui/index.ts";
import styles from "../converter.module.css";
import { Heading } from "../parts/controls.tsx";
import { type Result, ResultButtons } from "../parts/result-buttons.tsx";
import { BLANK, useMonitor } from "./live-monitor.ts";
import { MonitorScreen } from "./monitor-screen.tsx";

const VIEWS = optionsFrom({ p7: "P7 tube", store: "Scan converter" });
const SWEEPS = optionsFrom({ flywheel: "Flywheel", triggered: "Triggered" });
const LINES = optionsFrom({ interpolated: "Interpolated", doubled: "Doubled" });
const MEMORIES = optionsFrom({ full: "The mode's own size and colour", "128x128x16": "128 × 128, 16 greys" });
const KNOBS = [
  { name: "brightness", label: "Brightness", min: -1, max: 1, format: (value: number) => signed(value, 2) },
  { name: "contrast", label: "Contrast", min: 0.25, max: 3, format: (value: number) => value.toFixed(2) },
  { name: "gamma", label: "Gamma", min: 0.4, max: 2.5, format: (value: number) => value.toFixed(2) },
] as const;

/** What the memory holds at the moment a button is pressed. */
const HELD: Result = {
  title: "Monitor",
  get picture() {
    const { memory = BLANK, turning = currentSettings().converter.monitor } = useMonitor.getState();
    return pictureOf(heldIn(memory, turning));
  },
  get simulated() {
    return liveValue("receiving", "live")?.source === "simulated";
  },
  get aspect() {
    return useMonitor.getState().memory?.aspect;
  },
};

function Adjustments() {
  const [settings, change] = useSettings("converter", "monitor");
  const { brightness, contrast, gamma } = DEFAULT_MONITOR;
  const untouched = KNOBS.every(({ name }) => settings[name] === DEFAULT_MONITOR[name]);
  return (
    <>
      {KNOBS.map(({ name, label, ...range }) => (
        <Field key={name} label={label}>
          <Slider
            {...range}
            step={0.05}
            value={settings[name]}
            onChange={(to) => useMonitor.setState({ turning: { ...settings, [name]: to } })}
            onCommit={(to) => change({ [name]: to })}
          />
        </Field>
      ))}
      <Button small disabled={untouched} onClick={() => change({ brightness, contrast, gamma })}>
        Reset these
      </Button>
      <Heading>Scan</Heading>
      <Field
        label="Sweep"
        hint="A flywheel runs on through a fade. A triggered sweep waits for each sync, and jitters with it."
      >
        <Select value={settings.sweep} options={SWEEPS} onChange={(sweep) => change({ sweep })} />
      </Field>
      <Field label="Lines">
        <Select value={settings.lines} options={LINES} onChange={(lines) => change({ lines })} />
      </Field>
      <Field label="Memory" hint="The W0LMD and Robot 400 converters held 128 × 128 pixels of 16 greys.">
        <Select value={settings.memory} options={MEMORIES} onChange={(memory) => change({ memory })} />
      </Field>
    </>
  );
}

function MonitorButtons() {
  const [{ view }, change] = useSettings("converter", "monitor");
  const frozen = useLive("converter", "frozen");
  const anyPicture = useLive("receiving", "live") !== null;
  const openWindow = () => window.open("/#/monitor", "afterglow-monitor", "popup,width=800,height=600");
  return (
    <>
      <Segmented label="Screen" value={view} options={VIEWS} onChange={(view) => change({ view })} />
      <Button small icon={Snowflake} aria-pressed={frozen} title="Alt+F" onClick={() => api.converter.freeze(!frozen)}>
        Freeze
      </Button>
      <Button
        small
        icon={ArrowUpToLine}
        title="Send the sweep to the top (Alt+T)"
        onClick={() => api.converter.retrigger()}
      >
        To the top
      </Button>
      <span className="grow" />
      <ResultButtons result={anyPicture ? HELD : undefined} />
      <IconButton small icon={ExternalLink} label="Open in a window for a second display" onClick={openWindow} />
    </>
  );
}

export function MonitorTool() {
  return (
    <div className={styles.bench}>
      <Panel title="Monitor" untitled flush>
        <MonitorScreen />
        <div className={styles.strip}>
          <MonitorButtons />
        </div>
      </Panel>
      <Panel title="Picture">
        <Adjustments />
      </Panel>
    </div>
  );
}

/** The monitor in the Studio. */
export function MonitorView() {
  return (
    <>
      <MonitorScreen />
      <div className={styles.strip}>
        <MonitorButtons />
        <Popover
          label="Monitor controls"
          trigger={<IconButton small icon={SlidersHorizontal} label="Adjust the monitor" />}
        >
          <div className={styles.stack} style={{ width: 260 }}>
            <Adjustments />
          </div>
        </Popover>
      </div>
    </>
  );
}
