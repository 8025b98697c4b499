import { FolderOpen } from "lucide-react";
import { create } from "zustand";
import type { ShelvedBurst } from "../../../electron/station/converter/contract.ts";
import { api } from "../../station/api.ts";
import { chooseFiles, uploadFile } from "../../station/files.ts";
import { IconButton, Panel } from "../../ui/index.ts";
import shared from "../converter.module.css";
import { openTool } from "../tools.ts";
import styles from "./shelf.module.css";

export const useChosenBurst = create<{ name?: string }>(() => ({}));

export function showBurst(name: string): void {
  useChosenBurst.setState({ name });
  openTool("bursts");
}

export async function importBursts(files: File[]): Promise<void> {
  for (const file of files) showBurst(await api.converter.importBurst(await uploadFile(file)));
}

export const openBursts = async () => importBursts(await chooseFiles({ accept: ".burst", multiple: true }));

/** The station's own files are named for their time and trigger. */
function labelsOf({ name, bytes }: ShelvedBurst): [string, string] {
  const size = bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${(bytes / 1e6).toFixed(1)} MB`;
  const [, year, month, day, hour, minute, second, trigger] =
    /^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)\.\d+Z_(.+)\.burst$/.exec(name) ?? [];
  return year ? [`${year}-${month}-${day} ${hour}:${minute}:${second}`, `${trigger} · ${size}`] : [name, size];
}

export function Shelf({ bursts, chosen }: { bursts: ShelvedBurst[]; chosen: string }) {
  return (
    <Panel
      title="Saved bursts"
      actions={<IconButton small icon={FolderOpen} label="Open a burst file" onClick={openBursts} />}
      flush
    >
      <ul className={styles.list}>
        {bursts.map((burst) => {
          const [title, detail] = labelsOf(burst);
          return (
            <li key={burst.name}>
              <button
                type="button"
                className={styles.entry}
                aria-current={burst.name === chosen}
                onClick={() => showBurst(burst.name)}
              >
                <span className="truncate mono">{title}</span>
                <span className={shared.note}>{detail}</span>
              </button>
            </li>
          );
        })}
      </ul>
    </Panel>
  );
}
