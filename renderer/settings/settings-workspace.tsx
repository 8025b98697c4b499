import { SearchX } from "lucide-react";
import { useState } from "react";
import { SearchBox } from "../ui/filters.tsx";
import { Guard } from "../ui/guard.tsx";
import { EmptyState, useRoute } from "../ui/index.ts";
import { addressOf } from "../ui/navigation.ts";
import { SettingsSearch, wordsMissingFrom } from "../ui/setting.tsx";
import { SECTIONS } from "./sections.ts";
import styles from "./settings.module.css";

export function SettingsWorkspace() {
  const { params } = useRoute();
  const [search, setSearch] = useState("");
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  const searching = words.length > 0;
  const chosen = SECTIONS.find(({ id }) => id === params.section) ?? SECTIONS[0];
  return (
    <div className={styles.settings}>
      <nav aria-label="Settings sections" className={styles.sections}>
        <SearchBox label="Search the settings" placeholder="Search" value={search} onChange={setSearch} />
        {SECTIONS.map(({ id, title }) => (
          <a
            key={id}
            href={addressOf("settings", { section: id })}
            aria-current={!searching && id === chosen.id ? "page" : undefined}
            onClick={() => setSearch("")}
          >
            {title}
          </a>
        ))}
      </nav>
      <div key={chosen.id} className={styles.page} data-searching={searching || undefined}>
        {(searching ? SECTIONS : [chosen]).map(({ id, title, View }) => (
          <section key={id} className={styles.section}>
            <h2>{title}</h2>
            <SettingsSearch value={wordsMissingFrom(title, words)}>
              <Guard>
                <View />
              </Guard>
            </SettingsSearch>
          </section>
        ))}
        <div className={styles.nothingFound}>
          <EmptyState icon={SearchX} title="No setting matches">
            Try another word, or choose a section.
          </EmptyState>
        </div>
      </div>
    </div>
  );
}
