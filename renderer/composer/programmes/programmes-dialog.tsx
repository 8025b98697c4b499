import { ListOrdered, Plus, Trash2 } from "lucide-react";
import { useState } from "react";
import type { Composition, Programme } from "../../../core/compose/composition.ts";
import { api, useLive } from "../../station/api.ts";
import { Button, Dialog, EmptyState, IconButton, namedOptions, Select, toastWithUndo } from "../../ui/index.ts";
import { useDraft } from "../outgoing.ts";
import { compositionOf } from "../scene.ts";
import { allSaved, newId } from "../use-edited.ts";
import { newStep, ProgrammeEditor } from "./programme-editor.tsx";
import styles from "./programmes.module.css";

/** Pictures are composed with the dialog shut, so it opens again where it was. */
let lastOpenedId: string | undefined;

export function ProgrammesDialog({ onClose }: { onClose(): void }) {
  const programmes = useLive("composing", "programmes");
  const outgoing: Composition = compositionOf(useDraft(), useLive("composing", "templates"));
  const [chosenId, setChosenId] = useState(lastOpenedId);
  const chosen: Programme | undefined = programmes.find(({ id }) => id === chosenId) ?? programmes[0];

  function open(id: string) {
    lastOpenedId = id;
    setChosenId(id);
  }

  async function create() {
    const id = newId();
    await api.composing.saveProgramme({
      id,
      name: `Slide show ${programmes.length + 1}`,
      steps: [newStep(outgoing)],
      rounds: 1,
    });
    open(id);
  }

  async function remove(programme: Programme) {
    await allSaved();
    await api.composing.deleteProgramme(programme.id);
    toastWithUndo(`${programme.name} was deleted.`, () => api.composing.saveProgramme(programme));
  }

  const start = (
    <Button variant="primary" icon={Plus} onClick={create}>
      Start one with the outgoing picture
    </Button>
  );
  return (
    <Dialog title="Slide shows" size="large" onClose={onClose}>
      {chosen ? (
        <ProgrammeEditor key={chosen.id} programme={chosen} outgoing={outgoing} onSend={onClose}>
          {programmes.length > 1 && (
            <Select
              aria-label="Slide show"
              className={styles.chooser}
              options={namedOptions(programmes)}
              value={chosen.id}
              onChange={open}
            />
          )}
          <IconButton icon={Plus} label="New slide show" onClick={create} />
          <IconButton icon={Trash2} label="Delete the slide show" onClick={() => remove(chosen)} />
        </ProgrammeEditor>
      ) : (
        <EmptyState icon={ListOrdered} title="No slide shows yet" actions={start}>
          A slide show is several pictures in order, with repeats and pauses, sent in one go or saved as one WAV file.
        </EmptyState>
      )}
    </Dialog>
  );
}
