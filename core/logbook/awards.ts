import { byBandOrder, FIVE_BANDS } from "./bands.ts";
import { CONTINENTS } from "./dxcc/contact-place.ts";
import type { CountryFile, Entity } from "./dxcc/country-file.ts";
import { DELETED_ENTITIES } from "./dxcc/deleted-entities.ts";

/** Each step includes those below it. */
export const STANDING = { none: 0, heard: 1, worked: 2, confirmed: 3 } as const;
export type Standing = (typeof STANDING)[keyof typeof STANDING];

export const DXCC_TARGET = 100;
const CQ_ZONES = 40;
const SATELLITE_MARK = "sat:";

export interface AwardRules {
  /** Otherwise only SSTV contacts count. */
  allModes: boolean;
  /** The ARRL takes only cards and LoTW. */
  countEqsl: boolean;
}

/** What a contact is credited to: its band, or its satellite, which counts for no band. */
export const slotOf = (band: string, satellite: string | null) =>
  satellite === null ? band : SATELLITE_MARK + satellite;

/** The best standing in each group of contacts or pictures. A key may come more than once. */
export interface Tallies {
  entities: [entity: number, slot: string, standing: Standing, contacts: number][];
  zones: [cqZone: number, continent: string, standing: Standing][];
  squares: [square: string, standing: Standing][];
}

export interface Counts {
  heard: number;
  worked: number;
  confirmed: number;
}

export interface EntityStanding {
  entity: Entity;
  standing: Standing;
  contacts: number;
  bands: Record<string, Standing>;
  satellite: Standing;
}

export interface Awards {
  /** Every current entity, and the deleted ones that have a standing. */
  entities: EntityStanding[];
  currentEntities: number;
  current: Counts;
  deleted: Counts;
  /** The five award bands, and any other with a standing. Current entities only. */
  bands: ({ band: string } & Counts)[];
  /** Confirmed entities on the five bands, up to 100 on each. */
  fiveBand: number;
  satellite: Counts;
  satellites: ({ name: string } & Counts)[];
  continents: Record<string, Standing>;
  /** Zone 1 comes first. */
  cqZones: Standing[];
  squares: Record<string, Standing>;
}

export function countStandings(standings: Iterable<Standing>): Counts {
  const counts = { heard: 0, worked: 0, confirmed: 0 };
  for (const standing of standings) {
    if (standing >= STANDING.heard) counts.heard++;
    if (standing >= STANDING.worked) counts.worked++;
    if (standing === STANDING.confirmed) counts.confirmed++;
  }
  return counts;
}

const best = (a: Standing | undefined, b: Standing) => (a !== undefined && a > b ? a : b);

function entityStandings(file: CountryFile, tallies: Tallies) {
  const all = new Map<number, EntityStanding>();
  for (const entity of [...DELETED_ENTITIES.values(), ...file.entities.values()]) {
    all.set(entity.number, { entity, standing: STANDING.none, contacts: 0, bands: {}, satellite: STANDING.none });
  }
  const bySatellite = new Map<string, Map<number, Standing>>();
  for (const [number, slot, standing, contacts] of tallies.entities) {
    const row = all.get(number);
    if (!row) continue;
    row.standing = best(row.standing, standing);
    row.contacts += contacts;
    if (!slot.startsWith(SATELLITE_MARK)) {
      if (slot) row.bands[slot] = best(row.bands[slot], standing);
      continue;
    }
    row.satellite = best(row.satellite, standing);
    const name = slot.slice(SATELLITE_MARK.length);
    if (!name || row.entity.deletedAfter) continue;
    const through = bySatellite.get(name) ?? new Map<number, Standing>();
    bySatellite.set(name, through.set(number, best(through.get(number), standing)));
  }
  return { entities: [...all.values()].filter((row) => row.standing || !row.entity.deletedAfter), bySatellite };
}

export function computeAwards(file: CountryFile, tallies: Tallies): Awards {
  const { entities, bySatellite } = entityStandings(file, tallies);
  const current = entities.filter((row) => !row.entity.deletedAfter);
  const bandNames = new Set([...FIVE_BANDS, ...current.flatMap((row) => Object.keys(row.bands))]);
  const bands = [...bandNames]
    .sort(byBandOrder)
    .map((band) => ({ band, ...countStandings(current.map((row) => row.bands[band])) }));

  const continents: Awards["continents"] = Object.fromEntries(
    Object.keys(CONTINENTS).map((code) => [code, STANDING.none]),
  );
  const cqZones = new Array<Standing>(CQ_ZONES).fill(STANDING.none);
  for (const [zone, continent, standing] of tallies.zones) {
    if (zone >= 1 && zone <= CQ_ZONES) cqZones[zone - 1] = best(cqZones[zone - 1], standing);
    if (continent in continents) continents[continent] = best(continents[continent], standing);
  }
  const squares: Awards["squares"] = {};
  for (const [square, standing] of tallies.squares) squares[square] = best(squares[square], standing);

  return {
    entities: entities.sort((a, b) => (a.entity.name < b.entity.name ? -1 : 1)),
    currentEntities: current.length,
    current: countStandings(current.map((row) => row.standing)),
    deleted: countStandings(entities.filter((row) => row.entity.deletedAfter).map((row) => row.standing)),
    bands,
    fiveBand: bands.reduce(
      (sum, row) => sum + (FIVE_BANDS.includes(row.band) ? Math.min(row.confirmed, DXCC_TARGET) : 0),
      0,
    ),
    satellite: countStandings(current.map((row) => row.satellite)),
    satellites: [...bySatellite].map(([name, through]) => ({ name, ...countStandings(through.values()) })),
    continents,
    cqZones,
    squares,
  };
}
