import { BookOpen, FileUp, SearchX, Trash2 } from "lucide-react";
import { type KeyboardEvent, useEffect, useEffectEvent, useRef } from "react";
import type { Contact } from "../../core/logbook/contact.ts";
import type { ContactQuery } from "../../core/logbook/contact-query.ts";
import { api, useLive } from "../station/api.ts";
import { useStretch } from "../station/use-stretch.ts";
import { Button, Callout, EmptyState, Panel } from "../ui/index.ts";
import { useSelection } from "../ui/use-selection.ts";
import { indexesFrom, useViewport } from "../ui/use-viewport.ts";
import { binContacts, chooseLogs } from "./contact-actions.ts";
import { ContactDetails } from "./contact-details.tsx";
import { ContactTable, ROW_PX } from "./contact-table.tsx";
import { ImportDialog } from "./import-dialog.tsx";
import styles from "./log.module.css";
import { LogFault } from "./log-fault.tsx";
import { LogToolbar } from "./log-toolbar.tsx";
import { clearFilters, isNarrowed, useLogView } from "./log-view.ts";

const SPARE_ROWS = 8;

function NothingHere({ query }: { query: ContactQuery }) {
  if (isNarrowed(query)) {
    return (
      <EmptyState
        icon={SearchX}
        title="No contact matches"
        actions={<Button onClick={clearFilters}>Clear the search and filters</Button>}
      />
    );
  }
  if (query.binned)
    return (
      <EmptyState icon={Trash2} title="The bin is empty">
        Contacts that you delete wait here until you empty it.
      </EmptyState>
    );
  const action = (
    <Button variant="primary" icon={FileUp} onClick={chooseLogs}>
      Import a log…
    </Button>
  );
  return (
    <EmptyState icon={BookOpen} title="No contacts yet" actions={action}>
      Log a contact from the Studio, or bring your old log: drop an ADIF or CSV file on the window. Every field is kept,
      and you see a preview first.
    </EmptyState>
  );
}

function Contacts({ revision }: { revision: number }) {
  const { query } = useLogView();
  const body = useRef<HTMLDivElement>(null);
  const view = useViewport();
  const first = Math.max(0, Math.floor(view.top / ROW_PX) - SPARE_ROWS);
  const end = Math.ceil((view.top + view.height) / ROW_PX) + SPARE_ROWS;
  const load = (offset: number, limit: number) =>
    api.logbook.find({ query, offset, limit }).then(({ total, contacts }) => ({ total, items: contacts }));
  const { total, itemAt, error } = useStretch(load, [query, revision], { first, end });
  const selection = useSelection({
    total: total ?? 0,
    columns: 1,
    rowsInView: Math.floor(view.height / ROW_PX) - 1,
    idAt: (index) => itemAt(index)?.id,
    loadIds: (offset, limit) => api.logbook.findIds({ query, offset, limit }),
    // The headings cover one row.
    reveal: (index) => view.reveal(index * ROW_PX, (index + 2) * ROW_PX),
  });
  const startOver = useEffectEvent((_: ContactQuery) => {
    selection.clear();
    view.reveal(0, 0);
  });
  useEffect(() => startOver(query), [query]);

  function onKeyDown(event: KeyboardEvent): void {
    const { ids, clear } = selection;
    if (event.key === "Delete" && ids.length > 0 && !query.binned) void binContacts(ids, true).then(clear);
    else if (event.key === "Enter") body.current?.querySelector("input")?.select();
    else selection.onKeyDown(event);
  }

  const rows = indexesFrom(first, Math.min(end, total ?? 0)).flatMap((index): [number, Contact][] => {
    const contact = itemAt(index);
    return contact ? [[index, contact]] : [];
  });
  return (
    <>
      <LogToolbar total={total ?? 0} />
      {error && <Callout tone="danger">{error}</Callout>}
      <div ref={body} className={styles.body}>
        {total === 0 ? (
          <NothingHere query={query} />
        ) : (
          <ContactTable
            ref={view.ref}
            widthPx={view.width}
            total={total ?? 0}
            {...{ query, rows, selection, onKeyDown }}
          />
        )}
        {selection.ids.length > 0 && (
          <ContactDetails ids={selection.ids} binned={Boolean(query.binned)} onClose={selection.clear} />
        )}
      </div>
    </>
  );
}

export function LogWorkspace() {
  const { revision, fault } = useLive("logbook", "status");
  const [file, ...waiting] = useLogView(({ filesToImport }) => filesToImport);
  if (fault) return <LogFault fault={fault} />;
  return (
    <Panel title="Log" untitled flush>
      <Contacts revision={revision} />
      {file && (
        <ImportDialog
          key={`${file.name} ${file.lastModified}`}
          file={file}
          onClose={() => useLogView.setState({ filesToImport: waiting })}
        />
      )}
    </Panel>
  );
}
