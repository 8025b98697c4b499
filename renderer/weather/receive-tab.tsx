import { Play, Square } from "lucide-react";
import { useState } from "react";
import type { FormatChoice } from "../../core/weather/analogue/receiver.ts";
import { FAX_LINE_RATES, WEATHER_FORMATS } from "../../core/weather/formats.ts";
import { faxDialHz } from "../../core/weather/on-the-air.ts";
import { api, useLive, useMayTransmit, useSettings } from "../station/api.ts";
import { Button, Select } from "../ui/index.ts";
import { DongleSection } from "./dongle-section.tsx";
import { setView, showPicture, useWeatherView } from "./view-store.ts";
import styles from "./weather.module.css";

const FORMATS = [
  { value: null, label: "Automatic" },
  ...WEATHER_FORMATS.map(({ id, name, onAir }) => ({
    value: id,
    label: name,
    group: onAir ? "On the air today" : "Old recordings only",
  })),
];
const LINE_RATES = [
  { value: null, label: "Any line rate" },
  ...FAX_LINE_RATES.map((value) => ({ value, label: `${value} lines/min` })),
];
const IOCS = [
  { value: 576, label: "IOC 576" },
  { value: 288, label: "IOC 288" },
] as const;

function FaxSection() {
  const [{ faxStations }] = useSettings("weather");
  const rig = useLive("radio", "rig");
  const mayTune = useMayTransmit() && rig.controlled;
  const channels = faxStations.flatMap(({ name, kilohertz }) => kilohertz.map((value) => ({ name, kilohertz: value })));
  const [index, setIndex] = useState(0);
  const channel = channels[index] ?? channels[0];
  if (!channel) return null;
  const hz = faxDialHz(channel.kilohertz);
  const options = channels.map(({ name, kilohertz }, value) => ({
    value,
    label: `${name}, ${kilohertz} kHz`,
    group: name,
  }));
  return (
    <section className={styles.section}>
      <h3 className="heading">HF fax stations</h3>
      <Select aria-label="Fax station" value={index} options={options} onChange={setIndex} />
      <div className="row">
        <Button className="grow" disabled={!mayTune} onClick={() => api.radio.setFrequency({ hz, mode: "USB" })}>
          Tune the rig
        </Button>
        <Button className="grow" onClick={() => api.weather.listen({ frequencyHz: hz, signal: "usb" })}>
          Tune the dongle
        </Button>
      </div>
      <p className={styles.note}>
        Dial {(hz / 1000).toFixed(1)} kHz, USB.{" "}
        {rig.hz === hz ? "The rig is there." : rig.controlled ? "" : "Rig control is not set up."}
      </p>
    </section>
  );
}

function FormatSection() {
  const { choice } = useWeatherView();
  const live = useLive("weather", "live");
  const change = (changes: Partial<FormatChoice>) => choice && setView({ choice: { ...choice, ...changes } });

  async function start() {
    showPicture(null);
    if (choice) await api.weather.start(choice);
  }

  return (
    <section className={styles.section}>
      <h3 className="heading">Format</h3>
      <Select
        aria-label="Format"
        value={choice?.formatId ?? null}
        options={FORMATS}
        onChange={(formatId) => setView({ choice: formatId ? { formatId } : null })}
      />
      {choice?.formatId === "hf-fax" && (
        <div className="row">
          <Select
            aria-label="Line rate"
            value={choice.linesPerMinute ?? null}
            options={LINE_RATES}
            onChange={(rate) => change({ linesPerMinute: rate ?? undefined })}
          />
          <Select
            aria-label="Index of cooperation"
            value={choice.ioc ?? 576}
            options={IOCS}
            onChange={(ioc) => change({ ioc })}
          />
        </div>
      )}
      <div className="row">
        <Button className="grow" icon={Play} disabled={!choice || choice.formatId === "lrpt"} onClick={start}>
          Start now
        </Button>
        <Button
          className="grow"
          icon={Square}
          disabled={!live || live.fromFile || live.formatId === "lrpt"}
          onClick={() => api.weather.stop()}
        >
          End picture
        </Button>
      </div>
      <p className={styles.note}>
        {choice
          ? "Recordings opened here are read in this format."
          : "Pictures start and stop by themselves. Choose a format to start one by hand."}
      </p>
    </section>
  );
}

export function ReceiveTab() {
  return (
    <>
      <DongleSection />
      <FaxSection />
      <FormatSection />
    </>
  );
}
