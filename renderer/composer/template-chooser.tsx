import { ChevronDown, PencilRuler } from "lucide-react";
import type { Template } from "../../core/compose/template.ts";
import { IconButton, Menu, namedOptions, Segmented, useShortcut } from "../ui/index.ts";
import { useMediaQuery } from "../ui/use-media-query.ts";
import styles from "./composer.module.css";
import { changeDraft, useDraft } from "./outgoing.ts";
import { compositionOf, useScene } from "./scene.ts";
import { Thumbnail } from "./thumbnail.tsx";
import { Tile } from "./tile.tsx";

interface Choice {
  id: string | null;
  name: string;
}

const PLAIN: Choice = { id: null, name: "Plain" };
const PLACES = { row: 5, gallery: 6 };
/** F11 and F12 are the window's. */
const KEYED = 9;

const choose = (templateId: string | null) => changeDraft({ templateId });

function TemplateKey({ template: { id, name }, keys }: { template: Template; keys: string }) {
  useShortcut(keys, `Template: ${name}`, () => choose(id));
  return null;
}

/** For a tall window: each over as it would go out. */
function Gallery({ choices, chosen, templates }: { choices: Choice[]; chosen: Choice; templates: Template[] }) {
  const draft = useDraft();
  const scene = useScene();
  return (
    <section aria-label="Templates" className={styles.gallery}>
      {choices.map(({ id, name }) => (
        <Tile key={id} name={name} chosen={id === chosen.id} onClick={() => choose(id)}>
          <Thumbnail composition={compositionOf({ ...draft, templateId: id, line: "" }, templates)} scene={scene} />
        </Tile>
      ))}
    </section>
  );
}

/** The first few and the chosen one are in view, and the rest in a menu, so that nothing scrolls. */
export function TemplateChooser({ templates, onEdit }: { templates: Template[]; onEdit(): void }) {
  const { templateId } = useDraft();
  const isTall = useMediaQuery("(width >= 1050px) and (height >= 900px)");
  const all = [PLAIN, ...templates];
  const chosen = all.find(({ id }) => id === templateId) ?? PLAIN;
  const first = all.slice(0, isTall ? PLACES.gallery : PLACES.row);
  const shown = first.includes(chosen) ? first : first.with(-1, chosen);
  const others = all
    .filter((each) => !shown.includes(each))
    .map(({ id, name }) => ({ label: name, onSelect: () => choose(id) }));
  return (
    <div className={styles.chooser}>
      {isTall ? (
        <Gallery choices={shown} chosen={chosen} templates={templates} />
      ) : (
        <Segmented
          label="Template"
          className={styles.templates}
          options={namedOptions(shown)}
          value={chosen.id}
          onChange={choose}
        />
      )}
      <div data-stacked={isTall || undefined}>
        {others.length > 0 && (
          <Menu trigger={<IconButton small icon={ChevronDown} label="More templates" />} items={others} />
        )}
        <IconButton small icon={PencilRuler} label="Edit templates" onClick={onEdit} />
      </div>
      {templates.slice(0, KEYED).map((template, index) => (
        <TemplateKey key={template.id} template={template} keys={`F${index + 1}`} />
      ))}
    </div>
  );
}
