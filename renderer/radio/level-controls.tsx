import { AudioWaveform } from "lucide-react";
import { api, useLive, useSettings } from "../station/api.ts";
import { signed } from "../ui/format.ts";
import { Button, Slider } from "../ui/index.ts";

export function LevelSlider() {
  const [{ levelDb }, change] = useSettings("radio");
  const set = (levelDb: number) => change({ levelDb });
  // Set as it moves, because the operator is watching the radio's meter.
  return (
    <Slider
      min={-40}
      max={0}
      step={0.5}
      value={levelDb}
      format={(db) => `${signed(db, 1)} dB`}
      onChange={set}
      onCommit={set}
    />
  );
}

export function TuneButton() {
  const { phase, label } = useLive("radio", "transmission");
  const tuning = label === "Tune";
  return (
    <Button
      icon={AudioWaveform}
      aria-pressed={tuning}
      disabled={phase !== "idle" && !tuning}
      onClick={() => (tuning ? api.radio.stop() : api.radio.tune())}
    >
      Tune
    </Button>
  );
}
