import { PencilRuler } from "lucide-react";
import type { Template } from "../../core/compose/template.ts";
import styles from "./composer.module.css";
import { changeDraft, useDraft } from "./outgoing.ts";
import { useScene } from "./scene.ts";
import { Thumbnail } from "./thumbnail.tsx";
import { Tile } from "./tile.tsx";

interface GalleryProps {
  templates: Template[];
  onEdit(): void;
}

/** For a tall window: each over as it would go out. */
export function TemplateGallery({ templates, onEdit }: GalleryProps) {
  const { templateId, ...under } = useDraft();
  const scene = useScene();
  const chosenId = templates.some(({ id }) => id === templateId) ? templateId : null;
  return (
    <section aria-label="Templates" className={styles.gallery}>
      {[{ id: null, name: "Plain", layers: [] }, ...templates].map(({ id, name, layers }) => (
        <Tile key={id} name={name} chosen={id === chosenId} onClick={() => changeDraft({ templateId: id })}>
          <Thumbnail composition={{ ...under, layers }} scene={scene} />
        </Tile>
      ))}
      <Tile name="Edit templates" onClick={onEdit}>
        <span className={styles.editTile}>
          <PencilRuler aria-hidden />
        </span>
      </Tile>
    </section>
  );
}
