import { ChevronDown, Download, FileUp, History, ListFilter, Plus, Trash2, Upload } from "lucide-react";
import { useState } from "react";
import { byBandOrder } from "../../core/logbook/bands.ts";
import type { QslFilter } from "../../core/logbook/contact.ts";
import { api, useLive } from "../station/api.ts";
import { bindTo } from "../station/bindings.ts";
import { useQuery } from "../station/use-query.ts";
import { ConfirmButton } from "../ui/confirm-button.tsx";
import { DayRange, FilterChip, FilterChoice, FoundCount, RECORD_SEARCH, SearchBox, Toolbar } from "../ui/filters.tsx";
import { counted } from "../ui/format.ts";
import { Button, Menu, optionsFrom, useShortcut } from "../ui/index.ts";
import { SearchTerms } from "../ui/search-terms.tsx";
import { AddContactDialog } from "./add-contact-dialog.tsx";
import { chooseLogs, exportContacts } from "./contact-actions.ts";
import styles from "./log.module.css";
import { clearFilters, isNarrowed, isSet, narrowLog, useLogView } from "./log-view.ts";
import { LotwDialog } from "./lotw-dialog.tsx";
import { PastImportsDialog } from "./past-imports-dialog.tsx";

const QSL_OPTIONS = optionsFrom<QslFilter>({
  confirmed: "Confirmed",
  unconfirmed: "Not confirmed",
  card: "Card received",
  lotw: "LoTW received",
  eqsl: "eQSL received",
  "card-unsent": "Card not sent",
  "lotw-unsent": "Not sent to LoTW",
});
const FORMATS = { adi: "ADIF (.adi)", adx: "ADIF XML (.adx)", csv: "CSV" } as const;
const DIALOGS = { add: AddContactDialog, imports: PastImportsDialog, lotw: LotwDialog };

function Filters({ choices }: { choices?: { bands: string[]; modes: string[]; satellites: string[] } }) {
  const { query } = useLogView();
  const satellites = [
    { value: false, label: "No satellite" },
    { value: true, label: "Any satellite" },
    ...(choices?.satellites ?? []),
  ];
  const bind = bindTo(query, narrowLog);
  return (
    <Toolbar className={styles.filters}>
      <FilterChoice label="Band" {...bind.value("band")} options={choices?.bands.toSorted(byBandOrder) ?? []} />
      <FilterChoice label="Mode" {...bind.value("mode")} options={choices?.modes ?? []} />
      <FilterChoice<string | boolean> label="Satellite" {...bind.value("satellite")} options={satellites} />
      <FilterChoice label="QSL" {...bind.value("qsl")} options={QSL_OPTIONS} />
      <DayRange fromMs={query.fromMs} untilMs={query.untilMs} onChange={narrowLog} />
    </Toolbar>
  );
}

export function LogToolbar({ total }: { total: number }) {
  const { query, caption } = useLogView();
  const { revision } = useLive("logbook", "status");
  const { data: choices } = useQuery(() => api.logbook.choices(), [revision]);
  const { band, mode, satellite, qsl, fromMs, untilMs } = query;
  const filtersSet = [band, mode, satellite, qsl, fromMs, untilMs].filter(isSet).length;
  const [filtersShown, showFilters] = useState(filtersSet > 0);
  const [dialog, setDialog] = useState<keyof typeof DIALOGS>();
  const OpenDialog = dialog && DIALOGS[dialog];
  const binned = choices?.binned ?? 0;
  useShortcut("N", "Add a contact", () => setDialog("add"));

  const which = isNarrowed(query) || query.binned ? `These ${total.toLocaleString("en")}` : "The whole log";
  const exports = [
    ...Object.entries(FORMATS).map(([format, label]) => ({
      label: `${which} as ${label}`,
      icon: Download,
      disabled: total === 0,
      onSelect: () => exportContacts(query, format as keyof typeof FORMATS),
    })),
    { label: "Unsent contacts for LoTW…", icon: Upload, onSelect: () => setDialog("lotw") },
  ];
  const imports = [
    { label: "A log, or a LoTW or eQSL report…", icon: FileUp, onSelect: chooseLogs },
    { label: "Past imports…", icon: History, onSelect: () => setDialog("imports") },
  ];
  const menuButton = (label: string) => (
    <Button>
      {label} <ChevronDown aria-hidden />
    </Button>
  );
  return (
    <>
      <Toolbar>
        <SearchBox
          label="Search the log"
          {...RECORD_SEARCH}
          value={query.text ?? ""}
          onChange={(text) => narrowLog({ text })}
        />
        <Button
          icon={ListFilter}
          aria-expanded={filtersShown}
          aria-pressed={filtersShown || filtersSet > 0}
          onClick={() => showFilters(!filtersShown)}
        >
          Filters{filtersSet > 0 && ` (${filtersSet})`}
        </Button>
        {caption && <FilterChip label={caption} onRemove={clearFilters} />}
        <FoundCount>
          {counted(total, "contact")}
          {query.binned && " in the bin"}
        </FoundCount>
        {(binned > 0 || query.binned) && (
          <Button
            variant="quiet"
            icon={Trash2}
            aria-pressed={Boolean(query.binned)}
            onClick={() => useLogView.setState({ query: { binned: !query.binned }, caption: undefined })}
          >
            Bin ({binned.toLocaleString("en")})
          </Button>
        )}
        {query.binned ? (
          <ConfirmButton
            label="Empty the bin…"
            disabled={binned === 0}
            question="Empty the bin?"
            answer="Delete for good"
            onConfirm={() => api.logbook.emptyBin()}
          >
            This deletes {counted(binned, "contact")}. Only a backup can bring them back.
          </ConfirmButton>
        ) : (
          <>
            <Menu trigger={menuButton("Import")} items={imports} />
            <Menu trigger={menuButton("Export")} items={exports} />
            <Button icon={Plus} onClick={() => setDialog("add")}>
              Add a contact
            </Button>
          </>
        )}
      </Toolbar>
      <SearchTerms text={query.text} onChange={(text) => narrowLog({ text })} />
      {filtersShown && <Filters choices={choices} />}
      {OpenDialog && <OpenDialog onClose={() => setDialog(undefined)} />}
    </>
  );
}
