import { useRef, useState } from "react";
import type { Composition } from "../../../core/compose/composition.ts";
import { moved } from "../../../core/compose/handling.ts";
import { whereThereIsRoom, withRoomForWords } from "../../../core/compose/room.ts";
import { type Layer, MOST_LAYERS, type Template } from "../../../core/compose/template.ts";
import { api } from "../../station/api.ts";
import { Button, toast, useShortcut } from "../../ui/index.ts";
import { NameInput, UndoButtons } from "../document-bar.tsx";
import type { Scene } from "../drawing/layers.ts";
import { addToStock, choosePictureFiles } from "../outgoing.ts";
import { newId, useEdited, useLatest } from "../use-edited.ts";
import { usePastedPictures } from "../use-paste.ts";
import { WordsNote } from "../words-note.tsx";
import styles from "./editor.module.css";
import { LayerList } from "./layer-list.tsx";
import { LayerProperties } from "./layer-properties.tsx";
import { LAYER_KINDS, newLayer } from "./new-layers.ts";
import { Stage } from "./stage.tsx";

interface Props {
  template: Template;
  /** The outgoing picture, to try the template on. */
  under: Omit<Composition, "layers">;
  scene: Scene;
}

export function TemplateEditor({ template, under, scene }: Props) {
  const { document, change, undo, redo } = useEdited(template, api.composing.saveTemplate);
  const { layers } = document;
  const [chosenId, choose] = useState(layers.findLast(({ kind }) => kind === "text")?.id);
  const chosen = layers.find(({ id }) => id === chosenId);
  const text = useRef<HTMLTextAreaElement>(null);

  const changeLayer = (changed: Layer, gesture?: string) =>
    change({ layers: layers.map((layer) => (layer.id === changed.id ? changed : layer)) }, gesture);
  function changeProperties(changed: Layer, gesture: string) {
    const isReworded = changed.kind === "text" && chosen?.kind === "text" && changed.text !== chosen.text;
    changeLayer(
      isReworded
        ? withRoomForWords(
            changed,
            layers.filter((layer) => layer !== chosen),
          )
        : changed,
      gesture,
    );
  }
  const remove = () => chosen && change({ layers: layers.filter((layer) => layer !== chosen) });
  const editText = () => requestAnimationFrame(() => text.current?.select());

  function add(layer: Layer) {
    if (layers.length >= MOST_LAYERS) return toast(`A template holds ${MOST_LAYERS} layers. Delete one first.`);
    change({ layers: [...layers, layer] });
    choose(layer.id);
  }
  const duplicate = () => chosen && add(moved({ ...chosen, id: newId() }, { x: 0.03, y: 0.03 }));

  const addNew = (layer: Layer) => add(whereThereIsRoom(layer, layers));
  const addLater = useLatest(addNew);
  const addPicture = async ([file]: File[]) =>
    file && addLater(newLayer({ kind: "picture", stockId: await addToStock(file, file.name) }));
  usePastedPictures(true, addPicture);

  const adders: Record<Layer["kind"], () => unknown> = {
    text: () => {
      addNew(newLayer({ kind: "text", text: "Text" }));
      editText();
    },
    shape: () => addNew(newLayer({ kind: "shape" })),
    picture: async () => addPicture(await choosePictureFiles(false)),
    inset: () => addNew(newLayer({ kind: "inset" })),
  };
  useShortcut("Delete", "Delete the layer", remove, { scope: "dialog" });
  useShortcut("Backspace", "Delete the layer", remove, { scope: "dialog" });
  useShortcut("Ctrl+D", "Copy the layer", duplicate, { scope: "dialog" });

  return (
    <>
      <div className={styles.bench}>
        <div className={styles.toolbar}>
          <NameInput label="Template name" name={document.name} onRename={(name) => change({ name })} />
          <span className="grow" />
          {Object.entries(LAYER_KINDS).map(([kind, { label, icon }]) => (
            <Button
              key={kind}
              icon={icon}
              aria-label={`Add ${label.toLowerCase()}`}
              onClick={adders[kind as Layer["kind"]]}
            >
              {label}
            </Button>
          ))}
          <UndoButtons undo={undo} redo={redo} />
        </div>
        <Stage
          composition={{ ...under, layers }}
          scene={scene}
          chosen={chosen}
          onChoose={choose}
          onChange={changeLayer}
          onOpen={editText}
        />
        <WordsNote of={{ layers }} scene={scene} />
        <p className={styles.hint}>
          Drag to move, with Alt to pass the guides. Arrow keys nudge, and resize with Shift. Changes are saved as you
          go.
        </p>
      </div>
      <div className={styles.side}>
        <LayerList
          layers={layers}
          chosen={chosen}
          onChoose={choose}
          onReorder={(order) => change({ layers: order })}
          onDuplicate={duplicate}
          onRemove={remove}
        />
        {chosen && <LayerProperties layer={chosen} onChange={changeProperties} textRef={text} />}
      </div>
    </>
  );
}
