import { ArrowDown, ArrowUp, Check, Image } from "lucide-react";
import type { CSSProperties, KeyboardEvent, ReactNode } from "react";
import type { Contact, ContactSort } from "../../core/logbook/contact.ts";
import type { ContactQuery } from "../../core/logbook/contact-query.ts";
import { DELETED_ENTITIES } from "../../core/logbook/dxcc/deleted-entities.ts";
import { readableDate, readableTime } from "../../core/logbook/fields.ts";
import { classes } from "../ui/index.ts";
import type { Selection } from "../ui/use-selection.ts";
import { QSL_SERVICES } from "./contact-actions.ts";
import styles from "./log.module.css";
import { narrowLog } from "./log-view.ts";

export const ROW_PX = 30;

function QslMarks({ qsl }: Contact) {
  return QSL_SERVICES.filter(({ received, sent }) => qsl & (received | sent)).map(({ name, received }) => (
    <span
      key={name}
      className={qsl & received ? styles.received : styles.sent}
      title={`${name} ${qsl & received ? "received" : "sent"}`}
    >
      {qsl & received ? <Check aria-label="received" /> : <ArrowUp aria-label="sent" />}
      {name}
    </span>
  ));
}

interface Column {
  heading: string;
  sort?: ContactSort;
  /** A grid track. */
  width: string;
  /** It is left out of a table narrower than this. */
  fromPx?: number;
  className?: string;
  cell(contact: Contact): ReactNode;
}

const COLUMNS: Column[] = [
  {
    heading: "Date and time",
    width: "minmax(138px, 0.5fr)",
    sort: "time",
    cell: ({ fields }) => (
      <>
        {readableDate(fields.QSO_DATE)} <span className="dim">{readableTime(fields.TIME_ON?.slice(0, 4))}</span>
      </>
    ),
  },
  {
    heading: "Call",
    width: "minmax(96px, 0.5fr)",
    sort: "call",
    className: styles.callCell,
    cell: ({ fields, pictureIds }) => (
      <>
        {fields.CALL} {pictureIds.length > 0 && <Image aria-label="has pictures" />}
      </>
    ),
  },
  { heading: "Band", width: "minmax(56px, 0.25fr)", sort: "band", cell: ({ band, fields }) => fields.SAT_NAME ?? band },
  {
    heading: "MHz",
    width: "94px",
    fromPx: 1300,
    cell: ({ fields }) => Number(fields.FREQ) > 0 && Number(fields.FREQ).toFixed(3),
  },
  { heading: "Mode", width: "minmax(66px, 0.3fr)", sort: "mode", cell: ({ fields }) => fields.MODE?.toUpperCase() },
  { heading: "Sent", width: "54px", fromPx: 1020, cell: ({ fields }) => fields.RST_SENT },
  { heading: "Rcvd", width: "54px", fromPx: 1020, cell: ({ fields }) => fields.RST_RCVD },
  { heading: "Name", width: "minmax(80px, 0.6fr)", fromPx: 760, sort: "name", cell: ({ fields }) => fields.NAME },
  {
    heading: "QTH",
    width: "minmax(90px, 0.6fr)",
    fromPx: 1020,
    cell: ({ fields }) => fields.QTH ?? <span className="dim">{fields.GRIDSQUARE}</span>,
  },
  {
    heading: "Entity",
    width: "minmax(120px, 0.8fr)",
    fromPx: 500,
    sort: "entity",
    cell: ({ entity, entityName }) => (
      <>
        {entityName} {DELETED_ENTITIES.has(entity) && <span className="dim">(deleted)</span>}
      </>
    ),
  },
  {
    heading: "Notes",
    width: "minmax(120px, 1.2fr)",
    fromPx: 1300,
    cell: ({ fields }) => fields.COMMENT ?? fields.NOTES,
  },
  { heading: "QSL", width: "172px", fromPx: 690, cell: QslMarks },
];

function Heading({ column: { heading, sort }, query }: { column: Column; query: ContactQuery }) {
  const sorted = sort === (query.sort ?? "time");
  const Arrow = query.ascending ? ArrowUp : ArrowDown;
  return (
    <th aria-sort={sorted ? (query.ascending ? "ascending" : "descending") : undefined}>
      {sort ? (
        <button
          type="button"
          onClick={() => narrowLog({ sort, ascending: sorted ? !query.ascending : sort !== "time" })}
        >
          {heading} {sorted && <Arrow aria-hidden />}
        </button>
      ) : (
        heading
      )}
    </th>
  );
}

interface TableProps {
  ref(element: HTMLElement | null): void;
  widthPx: number;
  query: ContactQuery;
  total: number;
  /** The contacts in view, with their places in the whole list. */
  rows: [index: number, contact: Contact][];
  selection: Selection<number>;
  onKeyDown(event: KeyboardEvent): void;
}

export function ContactTable({ ref, widthPx, query, total, rows, selection, onKeyDown }: TableProps) {
  const columns = COLUMNS.filter(({ fromPx = 0 }) => widthPx >= fromPx);
  const cursorShown = rows.some(([index]) => index === selection.cursor);
  return (
    <table
      ref={ref}
      // biome-ignore lint/a11y/noNoninteractiveElementToInteractiveRole: a table whose rows are chosen by keyboard is a grid
      role="grid"
      aria-label="Contacts"
      aria-multiselectable
      aria-rowcount={total + 1}
      aria-activedescendant={cursorShown ? `contact-${selection.cursor}` : undefined}
      tabIndex={0}
      className={styles.table}
      style={{ "--columns": columns.map(({ width }) => width).join(" ") } as CSSProperties}
      onKeyDown={(event) => event.target === event.currentTarget && onKeyDown(event)}
    >
      <thead>
        <tr aria-rowindex={1}>
          {columns.map((column) => (
            <Heading key={column.heading} column={column} query={query} />
          ))}
        </tr>
      </thead>
      <tbody style={{ height: total * ROW_PX }}>
        {rows.map(([index, contact]) => (
          <tr
            key={contact.id}
            id={`contact-${index}`}
            aria-rowindex={index + 2}
            aria-selected={selection.chosen.has(contact.id)}
            className={classes(index === selection.cursor && styles.atCursor)}
            style={{ top: index * ROW_PX }}
            onClick={(event) => selection.onClick(index, event)}
          >
            {columns.map(({ heading, className, cell }) => (
              <td key={heading} className={className}>
                {cell(contact)}
              </td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
