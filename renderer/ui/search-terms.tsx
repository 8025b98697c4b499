import type { Term } from "../../core/search/understand.ts";
import { api } from "../station/api.ts";
import { useQuery } from "../station/use-query.ts";
import styles from "./filters.module.css";
import { FilterChip, Toolbar } from "./filters.tsx";

const KINDS: Record<Term["kind"], string> = {
  word: "Text",
  call: "Call",
  locator: "Locator",
  mode: "Mode",
  band: "Band",
  frequency: "Near",
  country: "Country",
  date: "Date",
};

/** How a search was understood. Each part can be taken out of it. */
export function SearchTerms({ text = "", onChange }: { text?: string; onChange(text: string): void }) {
  const { data: terms = [] } = useQuery(async () => (text.trim() ? api.archive.understand(text) : []), [text]);
  if (terms.length === 0) return null;
  const without = (term: Term) => terms.flatMap((each) => (each === term ? [] : each.typed)).join(" ");
  return (
    <Toolbar className={styles.terms}>
      <span className="dim">Looking for</span>
      {terms.map((term, at) => (
        <FilterChip key={at} label={`${KINDS[term.kind]}: ${term.label}`} onRemove={() => onChange(without(term))} />
      ))}
    </Toolbar>
  );
}
