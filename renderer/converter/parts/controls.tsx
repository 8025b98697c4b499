import { SlidersHorizontal } from "lucide-react";
import { type ReactNode, useState } from "react";
import { create } from "zustand";
import { type Coding, codingName, MOST_BITS } from "../../../core/converter/store/line-coding.ts";
import { useLive, useMayTransmit } from "../../station/api.ts";
import { Button, Field, NumberInput, Select, Slider } from "../../ui/index.ts";
import styles from "../converter.module.css";
import type { ToolId } from "../tools.ts";

export function useMaySend(): boolean {
  const idle = useLive("radio", "transmission").phase === "idle";
  return useMayTransmit() && idle;
}

const CODINGS: Coding[] = (["pcm", "delta"] as const).flatMap((kind) =>
  Array.from({ length: MOST_BITS[kind] }, (_, index) => ({ kind, bits: index + 1 })),
);
const CODING_OPTIONS = CODINGS.map((coding, value) => ({
  value,
  label: codingName(coding),
  group: coding.kind === "pcm" ? "Plain" : "Delta modulation",
}));

export function CodingField({ value, onChange }: { value: Coding; onChange(coding: Coding): unknown }) {
  const index = CODINGS.findIndex(({ kind, bits }) => kind === value.kind && bits === value.bits);
  return (
    <Field label="Stored as">
      <Select value={index} options={CODING_OPTIONS} onChange={(chosen) => onChange(CODINGS[chosen])} />
    </Field>
  );
}

const ERROR_RATES = [0, 1e-6, 1e-5, 1e-4, 1 / 3000, 1e-3, 1 / 300, 1e-2, 1 / 30, 0.1];
const errorRateName = (step: number): string =>
  step === 0 ? "none" : `1 in ${Math.round(1 / ERROR_RATES[step]).toLocaleString("en")}`;

export function ErrorRateField({ value, onChange }: { value: number; onChange(rate: number): unknown }) {
  return (
    <Field label="Bit errors">
      <Slider
        min={0}
        max={ERROR_RATES.length - 1}
        value={ERROR_RATES.indexOf(value)}
        format={errorRateName}
        onChange={(step) => onChange(ERROR_RATES[step])}
      />
    </Field>
  );
}

type Triple = [number, number, number];

export function TripleFields({
  name,
  value,
  onChange,
}: {
  name: string;
  value: Triple;
  onChange(value: Triple): unknown;
}) {
  return ["Red", "Green", "Blue"].map((colour, channel) => (
    <Field key={colour} label={`${colour} ${name}`}>
      <NumberInput
        value={value[channel]}
        min={0.01}
        max={100}
        onCommit={(to) => onChange(value.with(channel, to) as Triple)}
      />
    </Field>
  ));
}

export const Heading = ({ children }: { children: string }) => (
  <h3 className={`heading ${styles.heading}`}>{children}</h3>
);

/** Stands where a picture will be. */
export const Waiting = ({ children }: { children: string }) => (
  <div role="status" className={styles.waiting}>
    {children}
  </div>
);

const useExpert = create<Partial<Record<ToolId, boolean>>>(() => ({}));

/** Whether a tool shows all its controls, and the button that says so. It does at first if any of them is `inUse`. */
export function useMoreControls(tool: ToolId, inUse = false): [shown: boolean, button: ReactNode] {
  const [wasInUse] = useState(inUse);
  const shown = useExpert((chosen) => chosen[tool]) ?? wasInUse;
  const button = (
    <Button small icon={SlidersHorizontal} aria-pressed={shown} onClick={() => showMoreControls(tool, !shown)}>
      More controls
    </Button>
  );
  return [shown, button];
}

export const showMoreControls = (tool: ToolId, shown: boolean): void => useExpert.setState({ [tool]: shown });
