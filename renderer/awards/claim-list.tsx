import { Download, MailQuestion, Printer } from "lucide-react";
import { useState } from "react";
import { createPortal } from "react-dom";
import type { Awards } from "../../core/logbook/awards.ts";
import { CLAIM_HEADINGS, claimCsv, claimRows } from "../../core/logbook/claim.ts";
import type { ContactFilter } from "../../core/logbook/contact-query.ts";
import { api, useSettings } from "../station/api.ts";
import { saveFile } from "../station/saving.ts";
import { useQuery } from "../station/use-query.ts";
import { counted, utcDate } from "../ui/format.ts";
import { Button, EmptyState, Select } from "../ui/index.ts";
import styles from "./awards.module.css";

function filterFor(award: string): ContactFilter {
  if (award === "all bands") return {};
  return award === "satellite" ? { satellite: true } : { band: award, satellite: false };
}

export function ClaimList({ awards, title, version }: { awards: Awards; title: string; version: unknown }) {
  const [award, setAward] = useState("all bands");
  const [{ callsign }] = useSettings("operator");
  const { data: contacts = [] } = useQuery(() => api.logbook.claim(filterFor(award)), [award, version]);
  const options = ["all bands", ...awards.bands.map(({ band }) => band), "satellite"].map((value) => ({
    value,
    label: `${title}, ${value}`,
  }));
  const table = (
    <table className="table" aria-label="Contacts claimed">
      <thead>
        <tr>
          {CLAIM_HEADINGS.map((heading) => (
            <th key={heading}>{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {claimRows(contacts).map((row) => (
          <tr key={row[1]}>
            {CLAIM_HEADINGS.map((heading, column) => (
              <td key={heading}>{row[column]}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
  const sheet = (
    <div className={styles.sheet}>
      <h1>{[callsign, `${title}, ${award}`].filter(Boolean).join(": ")}</h1>
      <p>
        {counted(contacts.length, "entity", "entities")} confirmed, as of {utcDate(Date.now())}.
      </p>
      {table}
    </div>
  );
  return (
    <>
      <div className={styles.tools}>
        <Select aria-label="Award" className={styles.award} value={award} options={options} onChange={setAward} />
        <span className="grow-or-wrap dim">
          {contacts.length > 0 && `${counted(contacts.length, "entity", "entities")}, by the first contact confirmed`}
        </span>
        <Button icon={Printer} disabled={contacts.length === 0} onClick={() => window.print()}>
          Print
        </Button>
        <Button
          icon={Download}
          disabled={contacts.length === 0}
          onClick={() => saveFile(new Blob([claimCsv(contacts)]), `dxcc-claim-${award.replace(" ", "-")}.csv`)}
        >
          Save as CSV
        </Button>
      </div>
      {contacts.length === 0 ? (
        <EmptyState icon={MailQuestion} title="Nothing to claim yet">
          Mark cards as received in the Log, or drop a LoTW report on the window.
        </EmptyState>
      ) : (
        // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
        <div className={styles.scroller} tabIndex={0}>
          {table}
        </div>
      )}
      {createPortal(sheet, document.body)}
    </>
  );
}
