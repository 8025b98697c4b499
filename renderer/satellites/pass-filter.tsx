import type { PassFilter } from "../../core/orbit/worth.ts";
import { useSettings } from "../station/api.ts";
import { bindTo } from "../station/bindings.ts";
import { type Option, Select } from "../ui/index.ts";
import styles from "./satellites.module.css";
import { useView } from "./view.ts";

const KINDS: Option<PassFilter["satellites"]>[] = [
  { value: "pictures", label: "Picture satellites" },
  { value: "all", label: "All satellites" },
];
const PEAKS = [0, 10, 20, 30, 45].map((value) => ({ value, label: value ? `${value}° or higher` : "Any height" }));

export const filterPasses = (changes: Partial<PassFilter>): void =>
  useView.setState(({ filter }) => ({ filter: { ...filter, ...changes }, chosen: null }));

export function PassFilters() {
  const [{ satellites }] = useSettings("passes");
  const filter = useView((view) => view.filter);
  const bind = bindTo(filter, filterPasses);
  const singles = satellites
    .filter(({ shown, catalogNumber }) => shown || catalogNumber === filter.satellites)
    .map(({ catalogNumber, name }) => ({ value: catalogNumber, label: name, group: "Only" }));
  return (
    <div className={styles.filters}>
      <Select aria-label="Satellites listed" {...bind.value("satellites")} options={[...KINDS, ...singles]} />
      <Select aria-label="Lowest peak listed" {...bind.value("leastPeakDeg")} options={PEAKS} />
    </div>
  );
}
