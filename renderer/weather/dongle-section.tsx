import { Settings, Square } from "lucide-react";
import { useState } from "react";
import { WEATHER_SATELLITES } from "../../core/weather/on-the-air.ts";
import type { DongleOrder, DongleStatus } from "../../electron/station/weather/contract.ts";
import { api, useLive } from "../station/api.ts";
import { megahertz, signed } from "../ui/format.ts";
import { FrequencyInput } from "../ui/frequency-input.tsx";
import { Button, Callout, goTo, IconButton, Lamp, optionsFrom, Select } from "../ui/index.ts";
import { LinkDisplay } from "./link-display.tsx";
import { showPicture } from "./view-store.ts";
import styles from "./weather.module.css";

const PRESETS = WEATHER_SATELLITES.filter(({ formatId }) => formatId === "lrpt").flatMap(
  ({ name, catalogNumber, frequenciesHz }) =>
    frequenciesHz.map((frequencyHz) => ({ frequencyHz, signal: "lrpt" as const, satellite: { name, catalogNumber } })),
);
const CHOICES = [
  ...PRESETS.map(({ satellite, frequencyHz }, value) => ({
    value,
    label: `${satellite.name}, ${frequencyHz / 1e6} MHz`,
  })),
  { value: PRESETS.length, label: "Another frequency" },
];
const SIGNALS = optionsFrom({ fm: "FM", usb: "USB", lsb: "LSB", apt: "Wide FM", lrpt: "LRPT" });
const ISS_SSTV: DongleOrder = { frequencyHz: 145.8e6, signal: "fm" };

function Running({ dongle }: { dongle: DongleStatus }) {
  const { satellite, frequencyHz, signal, problem, levelDb, overloaded, tunerName } = dongle;
  return (
    <>
      <div className="row">
        <Lamp tone={problem ? "danger" : "live"} />
        <div className="grow">
          <div className="truncate">{satellite?.name ?? SIGNALS.find(({ value }) => value === signal)?.label}</div>
          <div className={styles.note} title={`Tuner: ${tunerName}`}>
            {megahertz(frequencyHz)}
            {levelDb !== null && `, ${signed(levelDb)} dBFS`}
          </div>
        </div>
        <Button icon={Square} aria-label="Stop the dongle" onClick={() => api.weather.stopListening()}>
          Stop
        </Button>
      </div>
      {problem && <Callout tone="danger">{problem} Trying again.</Callout>}
      {overloaded && <Callout tone="warn">The dongle is overloaded. Lower its gain in Settings.</Callout>}
    </>
  );
}

function Starter() {
  const [choice, setChoice] = useState(0);
  const [other, setOther] = useState(ISS_SSTV);
  const [starting, setStarting] = useState(false);
  const preset: DongleOrder | undefined = PRESETS[choice];

  async function start() {
    setStarting(true);
    showPicture(null);
    await api.weather.listen(preset ?? other).finally(() => setStarting(false));
  }

  return (
    <>
      <div className="row">
        <Select aria-label="What to receive" className="grow" value={choice} options={CHOICES} onChange={setChoice} />
        <Button aria-label="Start the dongle" disabled={starting} onClick={start}>
          Start
        </Button>
      </div>
      {!preset && (
        <div className="row">
          <FrequencyInput
            aria-label="Frequency"
            lowestHz={500e3}
            highestHz={1766e6}
            hz={other.frequencyHz}
            onCommit={(frequencyHz) => setOther({ ...other, frequencyHz })}
          />
          <Select
            aria-label="Signal"
            value={other.signal}
            options={SIGNALS}
            onChange={(signal) => setOther({ ...other, signal })}
          />
        </div>
      )}
    </>
  );
}

export function DongleSection() {
  const dongle = useLive("weather", "dongle");
  const link = useLive("weather", "link");
  return (
    <section className={styles.section}>
      <div className={styles.sectionHead}>
        <h3 className="heading">Satellites, with an RTL-SDR</h3>
        <IconButton
          small
          icon={Settings}
          label="Dongle settings"
          onClick={() => goTo("settings", { section: "weather" })}
        />
      </div>
      {dongle ? <Running dongle={dongle} /> : <Starter />}
      {link && (dongle || link.modulation) && <LinkDisplay status={link} />}
    </section>
  );
}
