import { ArrowDown, ArrowUp, Check, Image } from "lucide-react";
import type { KeyboardEvent, ReactNode } from "react";
import type { Contact, ContactQuery, ContactSort } from "../../core/logbook/contact.ts";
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
  className?: string;
  cell(contact: Contact): ReactNode;
}

const COLUMNS: Column[] = [
  {
    heading: "Date and time",
    sort: "time",
    cell: ({ fields }) => (
      <>
        {readableDate(fields.QSO_DATE)} <span className="dim">{readableTime(fields.TIME_ON?.slice(0, 4))}</span>
      </>
    ),
  },
  {
    heading: "Call",
    sort: "call",
    className: styles.callCell,
    cell: ({ fields, pictureIds }) => (
      <>
        {fields.CALL} {pictureIds.length > 0 && <Image aria-label="has pictures" />}
      </>
    ),
  },
  { heading: "Band", sort: "band", cell: ({ band, fields }) => fields.SAT_NAME ?? band },
  { heading: "Mode", sort: "mode", cell: ({ fields }) => fields.MODE },
  { heading: "Sent", className: styles.optional, cell: ({ fields }) => fields.RST_SENT },
  { heading: "Rcvd", className: styles.optional, cell: ({ fields }) => fields.RST_RCVD },
  { heading: "Name", sort: "name", cell: ({ fields }) => fields.NAME },
  {
    heading: "QTH",
    className: styles.optional,
    cell: ({ fields }) => fields.QTH ?? <span className="dim">{fields.GRIDSQUARE}</span>,
  },
  {
    heading: "Entity",
    sort: "entity",
    cell: ({ entity, entityName }) => (
      <>
        {entityName} {DELETED_ENTITIES.has(entity) && <span className="dim">(deleted)</span>}
      </>
    ),
  },
  { heading: "QSL", cell: QslMarks },
];

function Heading({ column: { heading, sort, className }, query }: { column: Column; query: ContactQuery }) {
  const sorted = sort === (query.sort ?? "time");
  const Arrow = query.ascending ? ArrowUp : ArrowDown;
  return (
    <th
      className={className === styles.optional ? className : undefined}
      aria-sort={sorted ? (query.ascending ? "ascending" : "descending") : undefined}
    >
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
  query: ContactQuery;
  total: number;
  /** The contacts in view, with their places in the whole list. */
  rows: [index: number, contact: Contact][];
  selection: Selection<number>;
  onKeyDown(event: KeyboardEvent): void;
}

export function ContactTable({ ref, query, total, rows, selection, onKeyDown }: TableProps) {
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
      onKeyDown={(event) => event.target === event.currentTarget && onKeyDown(event)}
    >
      <thead>
        <tr aria-rowindex={1}>
          {COLUMNS.map((column) => (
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
            {COLUMNS.map(({ heading, className, cell }) => (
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
