import { Download as DownloadIcon, FolderOpen, X } from "lucide-react";
import { create } from "zustand";
import type { Download } from "../../../electron/store/transfers.ts";
import { chooseFiles, uploadFile } from "../../station/files.ts";
import { saveDownload } from "../../station/saving.ts";
import { Button, IconButton, Menu } from "../../ui/index.ts";

type Tool = "standards" | "wheel";

/** The file that each tool has open; without one it shows the test scene. */
export const useFootage = create<Partial<Record<Tool, { uploadId: string; name: string }>>>(() => ({}));

export async function openFootage(tool: Tool, file: File): Promise<void> {
  useFootage.setState({ [tool]: { uploadId: await uploadFile(file), name: file.name } });
}

interface Props {
  tool: Tool;
  /** The ways in which the whole file can be converted. */
  conversions: { label: string; run(uploadId: string): Promise<Download | undefined> }[];
}

export function FootageButtons({ tool, conversions }: Props) {
  const footage = useFootage((state) => state[tool]);
  async function choose(): Promise<void> {
    const [file] = await chooseFiles();
    if (file) await openFootage(tool, file);
  }
  const items = conversions.map(({ label, run }) => ({
    label,
    async onSelect() {
      await saveDownload(footage && (await run(footage.uploadId)));
    },
  }));
  const convert = (
    <Button small variant="primary" icon={DownloadIcon} disabled={!footage}>
      Convert the whole file
    </Button>
  );
  return (
    <>
      <span className="dim truncate">{footage?.name ?? "Test scene"}</span>
      {footage && (
        <IconButton
          small
          icon={X}
          label="Back to the test scene"
          onClick={() => useFootage.setState({ [tool]: undefined })}
        />
      )}
      <Button small icon={FolderOpen} onClick={choose}>
        Open a file
      </Button>
      <Menu trigger={convert} items={items} />
    </>
  );
}
