import { useState } from "react";
import { deadBandDeg, designHelix, HELIX_TURNS, PITCH_DEG, type Sense } from "../../../core/orbit/helix.ts";
import { changeSettings } from "../../station/api.ts";
import {
  Button,
  Dialog,
  eitherOr,
  Field,
  NumberInput,
  optionsFrom,
  requireAcceptedFields,
  Segmented,
  Select,
  toast,
} from "../../ui/index.ts";
import { Figures } from "../figures.tsx";
import list from "../list/list.module.css";
import { degrees } from "../words.ts";
import { HelixDrawing } from "./helix-drawing.tsx";

const SENSES = optionsFrom({ right: "Right-hand", left: "Left-hand" });
const UNITS = eitherOr("Metric", "Inches");

export function HelixDialog({ onClose }: { onClose(): void }) {
  const [megahertz, setMegahertz] = useState(137.5);
  const [turns, setTurns] = useState(5);
  const [sense, setSense] = useState<Sense>("right");
  const [inches, setInches] = useState(false);
  const helix = designHelix(megahertz * 1e6, turns, sense);
  const length = (metres: number) =>
    inches
      ? `${(metres / 0.0254).toFixed(metres < 0.1 ? 2 : 1)} in`
      : `${(metres * 1000).toFixed(metres < 0.1 ? 1 : 0)} mm`;

  async function use() {
    requireAcceptedFields();
    await changeSettings("passes", { rotor: { beamWidthDeg: Math.round(helix.beamWidthDeg) } });
    toast(`The rotor's dead band is now ${degrees(deadBandDeg(Math.round(helix.beamWidthDeg)), 1)}.`);
    onClose();
  }

  const footer = (
    <>
      <Segmented label="Units" className={list.leftmost} value={inches} options={UNITS} onChange={setInches} />
      <Button variant="primary" onClick={use}>
        Use this beam for the rotor
      </Button>
    </>
  );
  return (
    <Dialog title="Helix designer" onClose={onClose} footer={footer}>
      <div className={list.fields}>
        <Field label="Frequency">
          <NumberInput value={megahertz} min={30} max={30_000} unit="MHz" onCommit={setMegahertz} />
        </Field>
        <Field label="Turns">
          <NumberInput value={turns} min={HELIX_TURNS.least} max={HELIX_TURNS.most} onCommit={setTurns} />
        </Field>
        <Field label="Polarisation">
          <Select value={sense} options={SENSES} onChange={setSense} />
        </Field>
      </div>
      <HelixDrawing helix={helix} length={length} />
      <Figures
        items={[
          ["Diameter", length(helix.diameter)],
          ["Spacing", length(helix.spacing)],
          ["Feed gap", length(helix.feedGap)],
          ["Wire", length(helix.wireLength)],
          ["Ground plane", `≥ ${length(helix.groundPlaneDiameter)}`],
        ]}
      />
      <Figures
        items={[
          ["Gain", `${helix.gainDbi.toFixed(1)} dBi`],
          ["Beam width", degrees(helix.beamWidthDeg)],
          ["Dead band", degrees(deadBandDeg(helix.beamWidthDeg), 1)],
          ["Feed", `${helix.feedOhms.toFixed(0)} Ω`],
          ["Wavelength", length(helix.wavelength)],
        ]}
      />
      <p className="dim">
        Seen from behind the ground plane, wind {sense === "right" ? "clockwise" : "anticlockwise"} going away, at a
        pitch of {PITCH_DEG}°. A dish reverses the sense of its feed. Gain and beam width are Kraus's estimates, which
        flatter a long helix.
      </p>
    </Dialog>
  );
}
