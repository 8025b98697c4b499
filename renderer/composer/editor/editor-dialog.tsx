import { Copy, Ellipsis, FileDown, FileUp, LayoutTemplate, Plus, Trash2 } from "lucide-react";
import { LONGEST_NAME, type Template } from "../../../core/compose/template.ts";
import { api, useLive } from "../../station/api.ts";
import { chooseFiles } from "../../station/files.ts";
import { Button, Dialog, EmptyState, IconButton, Menu, toastWithUndo } from "../../ui/index.ts";
import { changeDraft, useDraft } from "../outgoing.ts";
import { useScene } from "../scene.ts";
import { exportTemplate, importTemplates } from "../template-files.ts";
import { Thumbnail } from "../thumbnail.tsx";
import { Tile } from "../tile.tsx";
import { allSaved, newId } from "../use-edited.ts";
import styles from "./editor.module.css";
import { newLayer } from "./new-layers.ts";
import { TemplateEditor } from "./template-editor.tsx";

async function create(name: string, layers: Template["layers"]): Promise<void> {
  const id = newId();
  await api.composing.saveTemplate({ id, name: name.slice(0, LONGEST_NAME), layers });
  changeDraft({ templateId: id });
}

async function remove(template: Template): Promise<void> {
  await allSaved();
  await api.composing.deleteTemplate(template.id);
  toastWithUndo(`The template ${template.name} was deleted.`, () => api.composing.saveTemplate(template));
}

export function EditorDialog({ onClose }: { onClose(): void }) {
  const templates = useLive("composing", "templates");
  const { templateId, modeId, source, adjustments } = useDraft();
  const under = { modeId, source, adjustments };
  const scene = useScene();
  const chosen: Template | undefined = templates.find(({ id }) => id === templateId) ?? templates[0];
  const createBlank = () => create("New template", [newLayer({ kind: "text", text: "{mycall}" })]);
  const files = [
    {
      label: "Import templates…",
      icon: FileDown,
      onSelect: async () => importTemplates(await chooseFiles({ accept: ".json", multiple: true })),
    },
    { label: "Export this template…", icon: FileUp, disabled: !chosen, onSelect: () => exportTemplate(chosen) },
  ];

  return (
    <Dialog title="Templates" size="full" onClose={onClose}>
      <div className={styles.editor}>
        <nav aria-label="Templates" className={styles.shelf}>
          <div className={styles.shelfTools}>
            <IconButton icon={Plus} label="New template" onClick={createBlank} />
            <IconButton
              icon={Copy}
              label="Copy the template"
              disabled={!chosen}
              onClick={() => create(`${chosen.name} copy`, chosen.layers)}
            />
            <IconButton icon={Trash2} label="Delete the template" disabled={!chosen} onClick={() => remove(chosen)} />
            <Menu trigger={<IconButton icon={Ellipsis} label="Import and export" />} items={files} />
          </div>
          <div className={styles.shelfList}>
            {templates.map(({ id, name, layers }) => (
              <Tile key={id} name={name} chosen={id === chosen?.id} onClick={() => changeDraft({ templateId: id })}>
                <Thumbnail composition={{ ...under, layers }} scene={scene} />
              </Tile>
            ))}
          </div>
        </nav>
        {chosen ? (
          <TemplateEditor key={chosen.id} template={chosen} under={under} scene={scene} />
        ) : (
          <EmptyState
            icon={LayoutTemplate}
            title="No templates"
            actions={<Button onClick={createBlank}>Make one</Button>}
          >
            A template lays your callsign and a message over any picture. Settings can bring back the starter set.
          </EmptyState>
        )}
      </div>
    </Dialog>
  );
}
