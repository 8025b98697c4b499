import { FolderOpen } from "lucide-react";
import { importElementFiles } from "../satellites/drops.ts";
import { chooseFiles } from "../station/files.ts";
import { Button } from "../ui/index.ts";
import { setView } from "./view-store.ts";

async function load(): Promise<void> {
  await importElementFiles(await chooseFiles({ multiple: true }));
  setView(({ elementImports }) => ({ elementImports: elementImports + 1 }));
}

export function LoadElements() {
  return (
    <Button icon={FolderOpen} onClick={load}>
      Load orbital elements
    </Button>
  );
}
