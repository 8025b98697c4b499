/** The names by which people know the DXCC entities. */
import type { CountryFile, Entity } from "../logbook/dxcc/country-file.ts";
import { DELETED_ENTITIES } from "../logbook/dxcc/deleted-entities.ts";
import { foldForSearch } from "../logbook/fields.ts";

const UNITED_KINGDOM = ["G", "GM", "GW", "GI"];

/** Names that are not in the country file, each with the main prefixes of its entities. */
const OTHER_NAMES: [names: string, prefixes: string[]][] = [
  ["usa|us|america|united states of america", ["K"]],
  ["uk|united kingdom", UNITED_KINGDOM],
  ["britain|great britain", UNITED_KINGDOM.slice(0, 3)],
  ["holland|nederland", ["PA"]],
  ["deutschland", ["DL"]],
  ["czechia|czech", ["OK"]],
  ["slovakia", ["OM"]],
  ["south korea", ["HL"]],
  ["north korea", ["P5"]],
  ["russia|russian federation", ["UA", "UA9", "UA2"]],
  ["uae|emirates", ["A6"]],
  ["ivory coast", ["TU"]],
  ["swaziland", ["3DA"]],
  ["burma", ["XZ"]],
  ["turkiye", ["TA"]],
  ["macedonia", ["Z3"]],
  ["bosnia", ["E7"]],
  ["brunei", ["V8"]],
  ["vatican", ["HV"]],
  ["east timor", ["4W"]],
  ["canaries", ["EA8"]],
];

/** What is said of a place, and left out by whoever speaks of it. */
const QUALIFIER = /^((fed |dem )?(rep|republic|kingdom|dpr) of( the)?|european|asiatic|west|east) | (islands?|is)$/g;

const keyOf = (name: string) =>
  foldForSearch(name)
    .replace(/\(.*\)|[.'’]/g, "")
    .replace(/[^\p{L}\d]+/gu, " ")
    .replace(/\band |^the /g, "")
    .replace(/\bsaint\b/g, "st")
    .trim();

const indexes = new WeakMap<CountryFile, Map<string, Set<Entity>>>();

function indexOf(file: CountryFile): Map<string, Set<Entity>> {
  const index = new Map<string, Set<Entity>>();
  const add = (name: string, entity: Entity) => index.set(name, (index.get(name) ?? new Set<Entity>()).add(entity));
  for (const entity of [...file.entities.values(), ...DELETED_ENTITIES.values()]) {
    for (const key of [entity.name, ...entity.name.split(" & ")].map(keyOf)) {
      add(key, entity);
      add(key.replace(QUALIFIER, ""), entity);
    }
  }
  for (const [names, prefixes] of OTHER_NAMES) {
    const entities = [...file.entities.values()].filter(({ prefix }) => prefixes.includes(prefix));
    for (const name of names.split("|")) for (const entity of entities) add(name, entity);
  }
  indexes.set(file, index);
  return index;
}

/** "russia" is three entities, and "germany" two, one of them deleted. */
export function entitiesNamed(file: CountryFile, name: string): Entity[] {
  return [...((indexes.get(file) ?? indexOf(file)).get(keyOf(name)) ?? [])];
}
