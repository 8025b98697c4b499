import {
  AudioLines,
  Copy,
  Download,
  Ellipsis,
  ImageOff,
  Images,
  Keyboard,
  ListOrdered,
  RadioTower,
} from "lucide-react";
import { Suspense, useRef, useState } from "react";
import { flushSync } from "react-dom";
import { isLine } from "../../core/compose/written-line.ts";
import { modeById } from "../../core/sstv/modes.ts";
import { useLive, useMayTransmit } from "../station/api.ts";
import { Button, EmptyState, IconButton, Menu, Panel } from "../ui/index.ts";
import { lazyNamed } from "../ui/lazy-named.ts";
import { AdjustPopover } from "./adjust-popover.tsx";
import styles from "./composer.module.css";
import { useDrawn } from "./drawing/use-drawn.ts";
import { KeyboardRow } from "./keyboard-row.tsx";
import { LineRow } from "./line-row.tsx";
import { ModeSelect } from "./mode-select.tsx";
import { changeDraft, setKeyboard, setOutgoingFiles, useDraft } from "./outgoing.ts";
import { Preview } from "./preview.tsx";
import { compositionOf, useScene } from "./scene.ts";
import { SendRow } from "./send-row.tsx";
import { copyComposition, exportProgramme, makeBeacon, oneOff, savePicture } from "./sending.ts";
import { TemplateChooser } from "./template-chooser.tsx";
import { usePastedPictures } from "./use-paste.ts";
import { WordsNote } from "./words-note.tsx";

const DIALOGS = {
  source: lazyNamed(async () => (await import("./sources/source-dialog.tsx")).SourceDialog),
  templates: lazyNamed(async () => (await import("./editor/editor-dialog.tsx")).EditorDialog),
  programmes: lazyNamed(async () => (await import("./programmes/programmes-dialog.tsx")).ProgrammesDialog),
};

export function OutgoingPanel() {
  const draft = useDraft();
  const templates = useLive("composing", "templates");
  const composition = compositionOf(draft, templates);
  const scene = useScene();
  const { frames = [], modeId, error } = useDrawn(composition, scene);
  const [dialog, setDialog] = useState<keyof typeof DIALOGS>();
  const OpenDialog = dialog && DIALOGS[dialog];
  const typing = useRef<HTMLTextAreaElement>(null);
  const { source } = draft;
  const { width, height } = modeById(draft.modeId);
  const isBlank = source.kind === "keyboard" && source.text.trim() === "";
  usePastedPictures(dialog !== "templates", setOutgoingFiles);

  function toggleKeyboard() {
    flushSync(() => setKeyboard(source.kind !== "keyboard"));
    typing.current?.select();
  }

  const more = [
    { label: "Slide shows…", icon: ListOrdered, onSelect: () => setDialog("programmes") },
    { label: "Save as audio", icon: AudioLines, onSelect: () => exportProgramme(oneOff(composition)) },
    { label: "Save as picture", icon: Download, onSelect: () => savePicture(composition) },
    { label: "Copy the picture", icon: Copy, onSelect: () => copyComposition(composition) },
    { label: "Use as beacon", icon: RadioTower, disabled: !useMayTransmit(), onSelect: () => makeBeacon(composition) },
  ];
  const actions = (
    <>
      <span className={styles.size}>{`${frames.length > 1 ? `${frames.length} frames` : `${width}×${height}`}`}</span>
      <ModeSelect label="Transmit mode" value={draft.modeId} onChange={(id) => changeDraft({ modeId: id })} />
    </>
  );

  return (
    <Panel title="Outgoing" actions={actions}>
      {frames.length > 0 ? (
        <Preview picture={frames[frames.length - 1]} modeId={modeId} line={composition.layers.find(isLine)} />
      ) : (
        <div className={styles.undrawn}>
          {error && (
            <EmptyState icon={ImageOff} title="The picture cannot be drawn">
              {error}
            </EmptyState>
          )}
        </div>
      )}
      <WordsNote of={composition} scene={scene} />
      {source.kind !== "keyboard" && <LineRow composition={composition} />}
      <div className={styles.tools}>
        <Button small icon={Images} onClick={() => setDialog("source")}>
          Picture
        </Button>
        <AdjustPopover draft={draft} />
        <Button
          small
          icon={Keyboard}
          title="Block letters in place of a picture, for a poor path"
          aria-pressed={source.kind === "keyboard"}
          onClick={toggleKeyboard}
        >
          Text only
        </Button>
        <Menu trigger={<IconButton small icon={Ellipsis} label="More for the outgoing picture" />} items={more} />
      </div>
      {source.kind === "keyboard" ? (
        <KeyboardRow source={source} ref={typing} />
      ) : (
        <TemplateChooser templates={templates} onEdit={() => setDialog("templates")} />
      )}
      <SendRow composition={composition} frameCount={isBlank ? 0 : frames.length} />
      <Suspense>{OpenDialog && <OpenDialog onClose={() => setDialog(undefined)} />}</Suspense>
    </Panel>
  );
}
