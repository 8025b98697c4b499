import { ArrowDown, ArrowUp, Copy, Trash2 } from "lucide-react";
import type { Layer } from "../../../core/compose/template.ts";
import { IconButton } from "../../ui/index.ts";
import { reordered } from "../use-edited.ts";
import styles from "./editor.module.css";
import { LAYER_KINDS, nameOf } from "./new-layers.ts";

interface Props {
  layers: Layer[];
  chosen?: Layer;
  onChoose(id: string): void;
  onReorder(layers: Layer[]): void;
  onDuplicate(): void;
  onRemove(): void;
}

/** Scrolls the list alone: on a phone, scrolling the dialog too would take the picture out of sight. */
const reveal = (row: HTMLElement | null): void =>
  row?.scrollIntoView({ block: "nearest", container: "nearest" } as ScrollIntoViewOptions);

/** The front layer is listed first. */
export function LayerList({ layers, chosen, onChoose, onReorder, onDuplicate, onRemove }: Props) {
  const at = chosen ? layers.indexOf(chosen) : -1;
  return (
    <section aria-label="Layers">
      <div className={styles.heading}>
        <h3 className="heading">Layers</h3>
        <IconButton
          small
          icon={ArrowUp}
          label="Bring forward"
          disabled={!chosen || at === layers.length - 1}
          onClick={() => onReorder(reordered(layers, at, at + 1))}
        />
        <IconButton
          small
          icon={ArrowDown}
          label="Move back"
          disabled={at < 1}
          onClick={() => onReorder(reordered(layers, at, at - 1))}
        />
        <IconButton small icon={Copy} label="Copy the layer" disabled={!chosen} onClick={onDuplicate} />
        <IconButton small icon={Trash2} label="Delete the layer" disabled={!chosen} onClick={onRemove} />
      </div>
      <div className={styles.layers}>
        {layers.length === 0 && (
          <p className={styles.hint}>Add text, a shape or a picture with the buttons above the frame.</p>
        )}
        {layers.toReversed().map((layer) => {
          const Icon = LAYER_KINDS[layer.kind].icon;
          return (
            <button
              key={layer.id}
              ref={layer === chosen ? reveal : undefined}
              type="button"
              aria-current={layer === chosen}
              onClick={() => onChoose(layer.id)}
            >
              <Icon aria-hidden />
              <span className="truncate">{nameOf(layer)}</span>
            </button>
          );
        })}
      </div>
    </section>
  );
}
