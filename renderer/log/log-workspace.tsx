import { BookOpen, FileUp } from "lucide-react";
import { type KeyboardEvent, useRef } from "react";
import type { ContactQuery } from "../../core/logbook/contact-query.ts";
import { api, useLive } from "../station/api.ts";
import { EmptyBin } from "../ui/bin.tsx";
import { NoMatch } from "../ui/filters.tsx";
import { Button, Callout, EmptyState, Panel } from "../ui/index.ts";
import { useLongList } from "../ui/use-long-list.ts";
import { useViewport } from "../ui/use-viewport.ts";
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
  if (isNarrowed(query)) return <NoMatch title="No contact matches" onClear={clearFilters} />;
  if (query.binned) return <EmptyBin of="Contacts" />;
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
  const { total, loading, rows, error, selection } = useLongList({
    ...{ query, revision },
    first: Math.max(0, Math.floor(view.top / ROW_PX) - SPARE_ROWS),
    end: Math.ceil((view.top + view.height) / ROW_PX) + SPARE_ROWS,
    load: (offset, limit) =>
      api.logbook.find({ query, offset, limit }).then(({ total, contacts }) => ({ total, items: contacts })),
    columns: 1,
    rowsInView: Math.floor(view.height / ROW_PX) - 1,
    loadIds: (offset, limit) => api.logbook.findIds({ query, offset, limit }),
    // The headings cover one row.
    reveal: (index) => view.reveal(index * ROW_PX, (index + 2) * ROW_PX),
  });
  function onKeyDown(event: KeyboardEvent): void {
    const { ids, clear } = selection;
    if (event.key === "Delete" && ids.length > 0 && !query.binned) void binContacts(ids, true).then(clear);
    else if (event.key === "Enter") body.current?.querySelector("input")?.select();
    else selection.onKeyDown(event);
  }

  return (
    <>
      <LogToolbar total={total} />
      {error && <Callout tone="danger">{error}</Callout>}
      <div ref={body} className={styles.body}>
        {total === 0 && !loading ? (
          <NothingHere query={query} />
        ) : (
          <ContactTable ref={view.ref} widthPx={view.width} {...{ total, query, rows, selection, onKeyDown }} />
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
