import type { RefObject } from "react";
import { MACROS } from "../../../core/compose/macros.ts";
import { type Layer, LONGEST_TEXT, type TextLayer } from "../../../core/compose/template.ts";
import { bindTo } from "../../station/bindings.ts";
import { Field, optionsFrom, Segmented, Select, Slider, Switch, TextArea } from "../../ui/index.ts";
import styles from "./editor.module.css";
import { FontSelect } from "./font-select.tsx";
import { SHAPES } from "./new-layers.ts";

type TextRef = RefObject<HTMLTextAreaElement | null>;

const MACRO_OPTIONS = [
  { value: "", label: "Insert a macro…", disabled: true },
  ...MACROS.map(({ name, letter, meaning }) => ({
    value: `{${name}}`,
    label: `${meaning}: {${name}}${letter ? ` or %${letter}` : ""}`,
  })),
];
const ALIGNMENTS = optionsFrom({ left: "Left", centre: "Centre", right: "Right" });

function Swatch({ label, value, onChange }: { label: string; value: string; onChange(colour: string): void }) {
  return (
    <input
      type="color"
      className={styles.swatch}
      aria-label={label}
      title={label}
      value={value}
      onChange={({ target }) => onChange(target.value)}
    />
  );
}

function TextProperties({
  layer,
  set,
  textRef,
}: {
  layer: TextLayer;
  set(changes: Partial<TextLayer>): void;
  textRef: TextRef;
}) {
  function insert(macro: string) {
    const { selectionStart = 0, selectionEnd = 0 } = textRef.current ?? {};
    set({
      text: (layer.text.slice(0, selectionStart) + macro + layer.text.slice(selectionEnd)).slice(0, LONGEST_TEXT),
    });
    requestAnimationFrame(() => {
      textRef.current?.focus();
      textRef.current?.setSelectionRange(selectionStart + macro.length, selectionStart + macro.length);
    });
  }
  const bind = bindTo(layer, set);
  return (
    <>
      <TextArea
        ref={textRef}
        aria-label="Text"
        className={styles.words}
        rows={2}
        maxLength={LONGEST_TEXT}
        {...bind.value("text")}
      />
      <Select aria-label="Insert a macro" options={MACRO_OPTIONS} value="" onChange={insert} />
      <div className="row">
        <FontSelect face={layer} onChange={set} />
        <Segmented label="Alignment" options={ALIGNMENTS} {...bind.value("align")} />
      </div>
      <div className={styles.colours}>
        <span>Colour</span>
        <div className="row">
          <Swatch label="Text colour" {...bind.value("colour")} />
          {layer.lowerColour && (
            <Swatch label="Lower colour" {...bind.value("lowerColour")} value={layer.lowerColour} />
          )}
          <span className="grow" />
          <Switch
            label="Gradient"
            checked={layer.lowerColour !== null}
            onChange={(on) => set({ lowerColour: on ? "#ffb020" : null })}
          />
        </div>
      </div>
    </>
  );
}

export function LayerProperties({
  layer,
  onChange,
  textRef,
}: {
  layer: Layer;
  onChange(layer: Layer, gesture: string): void;
  textRef: TextRef;
}) {
  const set = (changes: Partial<Layer>) =>
    onChange({ ...layer, ...changes } as Layer, `${layer.id} ${Object.keys(changes)}`);
  const bind = bindTo(layer, set);
  return (
    <section aria-label="The chosen layer" className={styles.properties}>
      {layer.kind === "text" && <TextProperties layer={layer} set={set} textRef={textRef} />}
      {layer.kind === "shape" && (
        <Field label="Shape" layout="row" className={styles.property}>
          <Swatch label="Shape colour" value={layer.colour} onChange={(colour) => set({ colour })} />
          <Select className="grow" options={SHAPES} value={layer.shape} onChange={(shape) => set({ shape })} />
        </Field>
      )}
      {layer.kind === "inset" && (
        <p className="dim">Shows the picture that you answer, so that they can see how it arrived.</p>
      )}
      <Field label="Outline" layout="row" className={styles.property}>
        <Swatch label="Outline colour" {...bind.value("outlineColour")} />
        <Slider min={0} max={3} step={0.1} {...bind.value("outline")} format={(width) => width.toFixed(1)} />
      </Field>
      <Field label="Opacity" layout="row" className={styles.property}>
        <Slider
          min={0}
          max={1}
          step={0.01}
          {...bind.value("opacity")}
          format={(share) => `${Math.round(100 * share)} %`}
        />
      </Field>
      <Field label="Angle" layout="row" className={styles.property}>
        <Slider min={-180} max={180} {...bind.value("rotation")} format={(degrees) => `${degrees}°`} />
      </Field>
      <Field label="Shadow" layout="row" className={styles.property}>
        <Switch {...bind.flag("shadow")} />
      </Field>
    </section>
  );
}
