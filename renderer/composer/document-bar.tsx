import { Redo2, Undo2 } from "lucide-react";
import { LONGEST_NAME } from "../../core/compose/template.ts";
import { InputError } from "../../core/input-error.ts";
import { IconButton, TextInput } from "../ui/index.ts";
import styles from "./composer.module.css";
import type { Edited } from "./use-edited.ts";

export function NameInput({ label, name, onRename }: { label: string; name: string; onRename(name: string): void }) {
  function rename(typed: string) {
    if (!typed.trim()) throw new InputError("It needs a name.");
    onRename(typed.trim());
  }
  return (
    <TextInput aria-label={label} className={styles.name} maxLength={LONGEST_NAME} value={name} onCommit={rename} />
  );
}

export function UndoButtons({ undo, redo }: Pick<Edited<unknown>, "undo" | "redo">) {
  return (
    <>
      <IconButton icon={Undo2} label="Undo the last change" disabled={!undo} onClick={undo} />
      <IconButton icon={Redo2} label="Redo" disabled={!redo} onClick={redo} />
    </>
  );
}
