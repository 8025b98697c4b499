import { PencilRuler } from "lucide-react";
import { useEffect, useRef } from "react";
import type { Template } from "../../core/compose/template.ts";
import { IconButton, namedOptions, Segmented } from "../ui/index.ts";
import styles from "./composer.module.css";
import { changeDraft } from "./outgoing.ts";

export function TemplateRow({
  templates,
  chosenId,
  onEdit,
}: {
  templates: Template[];
  chosenId: string | null;
  onEdit(): void;
}) {
  const options = [{ value: null, label: "Plain" }, ...namedOptions(templates)];
  const value = options.some((option) => option.value === chosenId) ? chosenId : null;
  const strip = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const chosen = value && strip.current?.querySelector<HTMLElement>("[aria-checked=true]");
    strip.current?.scrollTo({ left: chosen ? chosen.offsetLeft - strip.current.clientWidth / 2 : 0 });
  }, [value]);
  return (
    <div className="row">
      <div ref={strip} className={styles.templates}>
        <Segmented
          label="Template"
          options={options}
          value={value}
          onChange={(templateId) => changeDraft({ templateId })}
        />
      </div>
      <IconButton icon={PencilRuler} label="Edit templates" onClick={onEdit} />
    </div>
  );
}
