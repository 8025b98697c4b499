import { useState } from "react";
import { BAND_NAMES } from "../../core/logbook/bands.ts";
import type { Contact } from "../../core/logbook/contact.ts";
import { type Fields, readableDate, readableTime } from "../../core/logbook/fields.ts";
import { api } from "../station/api.ts";
import { useQuery } from "../station/use-query.ts";
import { Button, Field, Select, TextInput } from "../ui/index.ts";
import styles from "./log.module.css";

/** Name, label, and width in sixths of the form. */
const LAYOUT: [name: string, label: string, sixths: number][] = [
  ["CALL", "Call", 4],
  ["MODE", "Mode", 2],
  ["QSO_DATE", "Date", 3],
  ["TIME_ON", "UTC", 3],
  ["FREQ", "MHz", 2],
  ["BAND", "Band", 2],
  ["SAT_NAME", "Satellite", 2],
  ["RST_SENT", "RSV sent", 2],
  ["RST_RCVD", "RSV rcvd", 2],
  ["GRIDSQUARE", "Locator", 2],
  ["NAME", "Name", 3],
  ["QTH", "QTH", 3],
  ["COMMENT", "Notes", 6],
];

const READABLE: Record<string, (value: string) => string> = { QSO_DATE: readableDate, TIME_ON: readableTime };
const BAND_OPTIONS = ["", ...BAND_NAMES].map((band) => ({ value: band, label: band || "None" }));

interface FormProps {
  fields: Fields;
  onChange(changes: Fields): unknown;
}

interface ContactFormProps extends FormProps {
  /** With this, each keystroke is a change, and it is called on leaving a field. Without, Enter or leaving is the change. */
  onLeave?(name: string): void;
  refused?: string[];
}

export const readableField = (name: string, value: string): string => READABLE[name]?.(value) ?? value;

/** The fields that every contact has. */
export function ContactForm({ fields, onChange, onLeave, refused }: ContactFormProps) {
  function control(name: string) {
    const value = fields[name] ?? "";
    const report = (text: string) =>
      onChange({ [name]: text, ...(name === "SAT_NAME" && { PROP_MODE: text.trim() && "SAT" }) });
    if (name === "BAND") return <Select value={value.toLowerCase()} options={BAND_OPTIONS} onChange={report} />;
    if (onLeave)
      return (
        <TextInput
          value={value}
          aria-invalid={refused?.includes(name) || undefined}
          onChange={report}
          onBlur={() => onLeave(name)}
        />
      );
    return <TextInput value={readableField(name, value)} onCommit={report} />;
  }
  return (
    <div className={styles.form}>
      {LAYOUT.map(([name, label, sixths]) => (
        <div key={name} style={{ gridColumn: `span ${sixths}` }}>
          <Field label={label}>{control(name)}</Field>
        </div>
      ))}
    </div>
  );
}

export function EntityChoice({ contact, onChange }: { contact: Contact; onChange(changes: Fields): unknown }) {
  const { data: entities = [] } = useQuery(() => api.logbook.entities());
  const isSet = /^\d+$/.test(contact.fields.DXCC ?? "");
  const listed = entities
    .toSorted((a, b) => a.name.localeCompare(b.name, "en"))
    .map(({ number, name, deletedAfter }) => ({
      value: String(number),
      label: name,
      group: deletedAfter ? "Deleted" : "Current",
    }))
    .sort((a, b) => a.group.localeCompare(b.group));
  const options = [
    { value: "", label: isSet ? "From the callsign" : `${contact.entityName || "None"} (from the callsign)` },
    { value: "0", label: "None" },
    ...listed,
  ];
  // The zone and the country's name described the former entity.
  const choose = (DXCC: string) =>
    onChange({ DXCC, ...(Number(DXCC) !== contact.entity && { COUNTRY: "", CONT: "", CQZ: "", ITUZ: "" }) });
  return (
    <Field label="DXCC entity">
      <Select value={isSet ? String(contact.entity) : ""} options={options} onChange={choose} />
    </Field>
  );
}

/** Everything else that the contact holds, and a way to add any ADIF field. */
export function OtherFields({ fields, onChange }: FormProps) {
  const [added, setAdded] = useState({ name: "", value: "" });
  const others = Object.keys(fields).filter((name) => !LAYOUT.some(([shown]) => shown === name));
  async function add() {
    await onChange({ [added.name]: added.value });
    setAdded({ name: "", value: "" });
  }
  return (
    <details className={styles.others}>
      <summary>Other ADIF fields ({others.length})</summary>
      {others.sort().map((name) => (
        <Field key={name} label={name}>
          <TextInput
            value={fields[name].replaceAll("\r\n", " ↵ ")}
            onCommit={(text) => onChange({ [name]: text.replace(/ ?↵ ?/g, "\n") })}
          />
        </Field>
      ))}
      <div className="row">
        <TextInput
          aria-label="New field's name"
          placeholder="Field"
          value={added.name}
          onChange={(name) => setAdded({ ...added, name: name.toUpperCase() })}
        />
        <TextInput
          aria-label="New field's value"
          placeholder="Value"
          value={added.value}
          onChange={(value) => setAdded({ ...added, value })}
        />
        <Button disabled={!added.name.trim() || !added.value.trim()} onClick={add}>
          Add
        </Button>
      </div>
    </details>
  );
}
