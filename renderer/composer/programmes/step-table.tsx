import { ArrowDown, ArrowUp, X } from "lucide-react";
import { captionFrames } from "../../../core/camera/caption-keyboard.ts";
import {
  type Composition,
  LONGEST_PAUSE_SECONDS,
  MOST_REPEATS,
  type Programme,
} from "../../../core/compose/composition.ts";
import { expandMacros } from "../../../core/compose/macros.ts";
import type { Picture } from "../../../core/picture.ts";
import { modeById } from "../../../core/sstv/modes.ts";
import { IconButton, NumberInput } from "../../ui/index.ts";
import { ANY_PICTURE } from "../air-time.ts";
import type { Scene } from "../drawing/layers.ts";
import { ModeSelect } from "../mode-select.tsx";
import { Thumbnail } from "../thumbnail.tsx";
import { reordered } from "../use-edited.ts";
import styles from "./programmes.module.css";

type Steps = Programme["steps"];

/** Stand-ins for a step's frames, enough to time it by. */
export function framesOf({ source, modeId }: Composition, { facts }: Scene): Picture[] {
  if (source.kind !== "keyboard") return [ANY_PICTURE];
  const text = expandMacros(source.text, { ...facts, modeName: modeById(modeId).name });
  return captionFrames(text, source.layout).map(() => ANY_PICTURE);
}

export function StepTable({ steps, scene, onChange }: { steps: Steps; scene: Scene; onChange(steps: Steps): void }) {
  return (
    <div className={styles.steps}>
      <table className="table">
        <thead>
          <tr>
            <th>Step</th>
            <th>Picture</th>
            <th>Mode</th>
            <th>Times sent</th>
            <th>Pause after each</th>
            <th>
              <span className="visually-hidden">Order</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {steps.map((step, at) => {
            const set = (changes: Partial<typeof step>) => onChange(steps.with(at, { ...step, ...changes }));
            const { composition } = step;
            const name = `step ${at + 1}`;
            return (
              <tr key={step.id}>
                <td className="dim">{at + 1}</td>
                <td className={styles.picture}>
                  <Thumbnail composition={composition} scene={scene} />
                </td>
                <td>
                  <ModeSelect
                    label={`Mode of ${name}`}
                    value={composition.modeId}
                    onChange={(modeId) => set({ composition: { ...composition, modeId } })}
                  />
                </td>
                <td>
                  <NumberInput
                    places={0}
                    aria-label={`Times ${name} is sent`}
                    className={styles.count}
                    min={1}
                    max={MOST_REPEATS}
                    value={step.repeats}
                    onCommit={(count) => set({ repeats: count })}
                  />
                </td>
                <td>
                  <div className="row">
                    <NumberInput
                      places={2}
                      aria-label={`Pause after ${name}`}
                      className={styles.count}
                      unit="s"
                      min={0}
                      max={LONGEST_PAUSE_SECONDS}
                      value={step.pauseSeconds}
                      onCommit={(pauseSeconds) => set({ pauseSeconds })}
                    />
                  </div>
                </td>
                <td className="number">
                  <IconButton
                    icon={ArrowUp}
                    label={`Move ${name} earlier`}
                    disabled={at === 0}
                    onClick={() => onChange(reordered(steps, at, at - 1))}
                  />
                  <IconButton
                    icon={ArrowDown}
                    label={`Move ${name} later`}
                    disabled={at === steps.length - 1}
                    onClick={() => onChange(reordered(steps, at, at + 1))}
                  />
                  <IconButton icon={X} label={`Remove ${name}`} onClick={() => onChange(steps.toSpliced(at, 1))} />
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
      {steps.length === 0 && <p className={styles.none}>No steps yet. Add a picture with the buttons below.</p>}
    </div>
  );
}
