import { FolderInput, Images, RefreshCw, Star, Trash2, WandSparkles } from "lucide-react";
import type { PictureChoices } from "../../electron/store/archive/picture-filter.ts";
import { rebuildIndex } from "../pictures/archive-actions.ts";
import { bindTo } from "../station/bindings.ts";
import { DayRange, FilterChoice } from "../ui/filters.tsx";
import { Button, Field, namedOptions, optionsFrom, Panel, Switch, TextInput } from "../ui/index.ts";
import styles from "./archive.module.css";
import { clearFilters, isNarrowed, narrowArchive, useArchiveView } from "./archive-view.ts";
import { importFolder } from "./folder-import.tsx";

const KINDS = optionsFrom({
  sstv: "Received",
  sent: "Sent",
  weather: "Weather",
  converted: "Converted",
  imported: "Imported",
});

const QUALITIES = [5, 10, 15, 20, 30].map((snrDb) => ({ value: snrDb, label: `${snrDb} dB or more` }));

export function ArchiveFilters({ choices }: { choices?: PictureChoices }) {
  const { filter } = useArchiveView();
  const shelf = (["binned", "proposed", "starred"] as const).find((name) => filter[name]);
  const withCount = (label: string, count = 0) => (count ? `${label} (${count.toLocaleString("en")})` : label);
  const shelves = [
    { label: "All pictures", icon: Images, name: undefined },
    { label: "Starred", icon: Star, name: "starred" },
    { label: withCount("Restored again", choices?.proposed), icon: WandSparkles, name: "proposed" },
    { label: withCount("Bin", choices?.binned), icon: Trash2, name: "binned" },
  ].filter(({ name }) => name !== "proposed" || name === shelf || choices?.proposed);
  const modes = namedOptions(choices?.modes ?? []);
  const clear = isNarrowed(filter) && (
    <Button small variant="quiet" onClick={clearFilters}>
      Clear filters
    </Button>
  );
  const bind = bindTo(filter, narrowArchive);
  return (
    <Panel title="Archive" actions={clear}>
      <div className={styles.shelves}>
        {shelves.map(({ label, icon, name }) => (
          <Button
            key={name ?? "all"}
            variant="quiet"
            icon={icon}
            aria-pressed={name === shelf}
            onClick={() =>
              narrowArchive({ starred: name === "starred", proposed: name === "proposed", binned: name === "binned" })
            }
          >
            {label}
          </Button>
        ))}
      </div>
      <div className="pair">
        <Field label="Call">
          <TextInput
            className="mono"
            placeholder="Any"
            maxLength={20}
            value={filter.call ?? ""}
            onChange={(call) => narrowArchive({ call: call.toUpperCase() })}
          />
        </Field>
        <FilterChoice label="Kind" {...bind.value("kind")} options={KINDS} />
        <FilterChoice label="Mode" {...bind.value("modeId")} options={modes} />
        <FilterChoice label="Band" {...bind.value("band")} options={choices?.bands ?? []} />
        <FilterChoice label="Satellite" {...bind.value("satellite")} options={choices?.satellites ?? []} />
        <FilterChoice label="Tag" {...bind.value("tag")} options={choices?.tags ?? []} />
        <DayRange fromMs={filter.fromMs} untilMs={filter.untilMs} onChange={narrowArchive} />
      </div>
      <FilterChoice label="Signal to noise" {...bind.value("snrDb")} options={QUALITIES} />
      <Switch
        label="Complete pictures only"
        checked={Boolean(filter.complete)}
        onChange={(complete) => narrowArchive({ complete })}
      />
      <div className={styles.keeping}>
        <Button variant="quiet" icon={FolderInput} onClick={importFolder}>
          Import a folder…
        </Button>
        <Button variant="quiet" icon={RefreshCw} onClick={rebuildIndex}>
          Rebuild the index
        </Button>
      </div>
    </Panel>
  );
}
