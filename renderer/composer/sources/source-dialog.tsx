import { FolderOpen } from "lucide-react";
import { useState } from "react";
import { Button, Dialog, Tabs } from "../../ui/index.ts";
import { choosePictureFiles, setOutgoingFiles, useDraft } from "../outgoing.ts";
import { ArchiveGrid, PatternGrid, ShelfGrid } from "./grids.tsx";
import styles from "./sources.module.css";
import { Webcam } from "./webcam.tsx";

const TABS = [
  { id: "shelf", label: "My pictures", View: ShelfGrid },
  { id: "patterns", label: "Backdrops and patterns", View: PatternGrid },
  { id: "archive", label: "Archive", View: ArchiveGrid },
  { id: "webcam", label: "Webcam", View: Webcam },
];

export function SourceDialog({ onClose }: { onClose(): void }) {
  const { source } = useDraft();
  const [tab, setTab] = useState(source.kind === "stock" ? "shelf" : "patterns");
  const { View } = TABS.find(({ id }) => id === tab) ?? TABS[0];

  async function openFiles() {
    const files = await choosePictureFiles(true);
    if (files.length > 0) onClose();
    await setOutgoingFiles(files);
  }

  const open = (
    <Button small variant="primary" icon={FolderOpen} onClick={openFiles}>
      Open a file
    </Button>
  );
  return (
    <Dialog title="Choose the outgoing picture" size="large" onClose={onClose}>
      <Tabs label="Sources" className={styles.tabs} tabs={TABS} value={tab} onChange={setTab} actions={open}>
        <View onChosen={onClose} />
      </Tabs>
    </Dialog>
  );
}
