import { DELETED_ENTITIES } from "./deleted-entities.ts";

/** Calls that start like this belonged to the entity from `first` to `last`, both YYYYMMDD. */
type Row = [start: RegExp, entity: number, last?: string, first?: string];

/** The end of the Soviet call areas. */
const SOVIET = "19931231";

/**
 * The country file knows only today's prefixes. A deleted entity's row ends on its last day. Prefixes that two
 * entities shared (VK9, HK0, VQ9, CR8) are left out: those need the entity set by hand. The first match wins.
 */
const ROWS: Row[] = [
  [/^9S4/, 210],
  [/^D[A-M]/, 81],
  [/^(D[MT]|Y[2-9])/, 229],
  [/^O[KLM]/, 218],
  [/^KZ5/, 28],
  [/^PJ[12349]/, 85],
  [/^PJ[5-8]/, 255],
  [/^(K[AR]6|KR8|JR6)/, 193],
  [/^4W/, 154],
  [/^VS9K/, 127],
  [/^VS9H/, 139],
  [/^VS9M/, 159, "19760331"],
  [/^(7O|VS9[APS])/, 243],
  [/^ST0/, 244, undefined, "19720507"],
  [/^ZS9/, 488, undefined, "19770901"],
  [/^(R1MV|4J1F)/, 151],
  [/^KH5K/, 134],
  [/^8Z4/, 226],
  [/^(8Z5|9K3)/, 68],
  [/^AC3/, 231],
  [/^AC4/, 268],
  [/^FH/, 39],
  [/^FF/, 59],
  [/^FQ/, 57],
  [/^FI/, 58],
  [/^FN/, 67],
  [/^VO/, 186],
  [/^ZC5/, 25],
  [/^ZC6/, 196],
  [/^VS4/, 220],
  [/^(VS2|9M[245])/, 155],
  [/^1M/, 178],
  [/^VQ6/, 26],
  [/^VQ1/, 307],
  [/^ZD4/, 102],
  [/^CN2/, 264],
  [/^JZ0/, 184],
  [/^PK[123]/, 119],
  [/^PK4/, 258],
  [/^PK5/, 183],
  [/^PK6/, 30],
  [/^UN1/, 128],
  [/^9U5/, 208, undefined, "19600701"],
  // Soviet republics. Until 1984 a club's call began with UK, and the letter after the digit told the republic.
  [/^(UN1|UK1N)/, 54, SOVIET],
  [/^UK5O|^[UR]O\d/, 179, SOVIET],
  [/^UK5|^[UR][BTY][45]/, 288, SOVIET],
  [/^UK2[ACILOSW]|^[UR]C[12]/, 27, SOVIET],
  [/^UK2[BP]|^[UR]P[1-3]/, 146, SOVIET],
  [/^UK2[GQ]|^[UR]Q[12]/, 145, SOVIET],
  [/^UK2[RT]|^[UR]R[12]/, 52, "19911231"],
  [/^UK2F/, 126, SOVIET],
  [/^UK6[CDK]|^[UR]D[67]/, 18, SOVIET],
  [/^UK6[FOQV]|^[UR]F[67]/, 75, SOVIET],
  [/^UK6G|^[UR]G[67]/, 14, SOVIET],
  [/^UK8[BEHWY]|^[UR]H[89]/, 280, SOVIET],
  [/^UK8[JKRSX]|^[UR]J[89]/, 262, SOVIET],
  [/^UK8[MNPQ]|^[UR]M[89]/, 135, SOVIET],
  [/^[UR]I[89]/, 292, SOVIET],
  [/^UK7|^[UR]L[78]/, 130, SOVIET],
  [/^U[KVWZ][1346]/, 54, SOVIET],
  [/^U[KVWZ][90]/, 15, SOVIET],
  // United States possessions, before the prefixes of 1978.
  [/^KG6[RST]/, 166, "19780323"],
  [/^KG6/, 103, "19780323"],
  [/^KJ6/, 123, "19780323"],
  [/^KM6/, 174, "19780323"],
  [/^KP6/, 197, "19780323"],
  [/^KS6/, 9, "19780323"],
  [/^KV4/, 285, "19780323"],
  [/^KW6/, 297, "19780323"],
  [/^KX6/, 168, "19901231"],
  // Countries that have since taken a prefix of their own.
  [/^CR4/, 409, "19751231"],
  [/^CR6/, 401, "19751231"],
  [/^CR7/, 181, "19751231"],
  [/^CR9/, 152, "19841231"],
  [/^CT2/, 149, "19851231"],
  [/^FC/, 214, "19841231"],
  [/^FL8/, 382, "19771231"],
  [/^VP1/, 66, "19821231"],
  [/^VP2A/, 94, "19821231"],
  [/^VP2D/, 95, "19791231"],
  [/^VP2G/, 77, "19781231"],
  [/^VP2K/, 249, "19841231"],
  [/^VP2L/, 97, "19791231"],
  [/^VP2S/, 98, "19811231"],
  [/^VP7/, 60, "19741231"],
  [/^VR2/, 176, "19711231"],
  [/^VR4/, 185, "19781231"],
  [/^VR6/, 172, "19980430"],
  [/^VS5/, 345, "19841231"],
  [/^VS6/, 321, "19971231"],
  [/^ZE/, 452, "19811231"],
  [/^ZK2/, 188, "20121231"],
  [/^ZS3/, 464, "19900320"],
];

const RULES = ROWS.map(([start, entity, last, first = ""]) => ({
  start,
  entity,
  first,
  last: last ?? DELETED_ENTITIES.get(entity)?.deletedAfter ?? "",
}));

const ANY_RULE = new RegExp(ROWS.map(([start]) => start.source).join("|"));

/** The entity that a call or prefix belonged to on a day, where that is not the one it belongs to now. */
export function formerEntity(call: string, date: string): number | undefined {
  if (!ANY_RULE.test(call)) return undefined;
  for (const rule of RULES) if (date <= rule.last && date >= rule.first && rule.start.test(call)) return rule.entity;
}
