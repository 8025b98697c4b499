import { AudioLines, ImagePlus, LayoutTemplate, Plus, Radio } from "lucide-react";
import type { ReactNode } from "react";
import { type Composition, MOST_REPEATS, MOST_STEPS, type Programme } from "../../../core/compose/composition.ts";
import { runningOrder } from "../../../core/compose/running-order.ts";
import { api, useLive, useMayTransmit } from "../../station/api.ts";
import { bindTo } from "../../station/bindings.ts";
import { counted, duration } from "../../ui/format.ts";
import { Button, Field, Menu, NumberInput, toast, toastError } from "../../ui/index.ts";
import { useAirTime } from "../air-time.ts";
import { NameInput, UndoButtons } from "../document-bar.tsx";
import { addToStock, choosePictureFiles, UNADJUSTED } from "../outgoing.ts";
import { useScene } from "../scene.ts";
import { exportProgramme, sendProgramme } from "../sending.ts";
import { newId, useEdited, useLatest } from "../use-edited.ts";
import styles from "./programmes.module.css";
import { framesOf, StepTable } from "./step-table.tsx";

interface Props {
  programme: Programme;
  outgoing: Composition;
  onSend(): void;
  /** Controls for the list of programmes. */
  children: ReactNode;
}

export const newStep = (composition: Composition) => ({ id: newId(), composition, repeats: 1, pauseSeconds: 0 });

export function ProgrammeEditor({ programme, outgoing, onSend, children }: Props) {
  const { document, change, undo, redo } = useEdited(programme, api.composing.saveProgramme);
  const { steps, rounds } = document;
  const scene = useScene();
  const templates = useLive("composing", "templates");
  const idle = useLive("radio", "transmission").phase === "idle";
  const timed = steps.map((step) => ({
    ...step,
    modeId: step.composition.modeId,
    frames: framesOf(step.composition, scene),
  }));
  const parts = runningOrder(timed, rounds);
  const seconds = useAirTime(parts);

  function add(compositions: Composition[]) {
    if (steps.length + compositions.length > MOST_STEPS) toast(`A slide show holds ${MOST_STEPS} steps.`);
    change({ steps: [...steps, ...compositions.map(newStep)].slice(0, MOST_STEPS) });
  }
  const addLater = useLatest(add);

  async function addFiles() {
    for (const file of await choosePictureFiles(true)) {
      const source = async (id: string) =>
        addLater([{ ...outgoing, source: { kind: "stock", id }, adjustments: UNADJUSTED }]);
      await addToStock(file, file.name).then(source, toastError);
    }
  }

  const withTemplate = templates.map(({ name, layers }) => ({
    label: name,
    onSelect: () => add([{ ...outgoing, layers }]),
  }));
  const bind = bindTo(document, change);
  return (
    <>
      <div className="row">
        <NameInput label="Slide show name" name={document.name} onRename={(name) => change({ name })} />
        <UndoButtons undo={undo} redo={redo} />
        <span className="grow" />
        {children}
      </div>
      <StepTable steps={steps} scene={scene} onChange={(changed) => change({ steps: changed })} />
      <div className={styles.bar}>
        <Button icon={Plus} onClick={() => add([outgoing])}>
          Add the outgoing picture
        </Button>
        <Menu
          trigger={
            <Button icon={LayoutTemplate} disabled={templates.length === 0}>
              Add it with a template
            </Button>
          }
          items={withTemplate}
        />
        <Button icon={ImagePlus} onClick={addFiles}>
          Add files
        </Button>
      </div>
      <div className={styles.foot}>
        <Field label="Times through" layout="row" className={styles.rounds}>
          <NumberInput places={0} min={1} max={MOST_REPEATS} {...bind.committed("rounds")} />
        </Field>
        <span className="grow-or-wrap dim">{`${counted(parts.filter(({ kind }) => kind === "picture").length, "picture")} in ${duration(seconds)}`}</span>
        <Button icon={AudioLines} disabled={steps.length === 0} onClick={() => exportProgramme(document)}>
          Save as one WAV
        </Button>
        <Button
          variant="primary"
          icon={Radio}
          disabled={!useMayTransmit() || !idle || steps.length === 0}
          onClick={() => {
            onSend();
            return sendProgramme(document);
          }}
        >
          Send the slide show
        </Button>
      </div>
    </>
  );
}
