/** Logs and picture indexes of any size, made from a seed. The calls are random letters behind real prefixes. */
import { shippedCountryFile } from "../../core/logbook/dxcc/shipped-country-file.ts";
import { adifDateAndTime } from "../../core/logbook/fields.ts";
import { writeAdi } from "../../core/logbook/formats/write-adif.ts";
import { coordinatesToLocator } from "../../core/orbit/locator.ts";
import { seededRandom } from "../../core/random.ts";
import { pictureDetails } from "../../electron/store/picture-details.ts";

const FREQUENCIES = ["14.230", "14.233", "14.230", "7.171", "21.340", "3.730", "28.680", "14.230", "50.200", "145.800"];
const NAMES = ["Ann", "José", "Jörg", "Сергей", "Mike", "Yuki", "Pierre", "Ola", "Tom", "Eva"];
const NOTES = ["", "", "100 W to a dipole", "Deep fading, fine picture", "First contact on this band"];
const [FIRST_MS, LAST_MS] = [Date.UTC(1996, 0), Date.UTC(2026, 0)];

function madeUpWorld(seed) {
  const random = seededRandom(seed);
  const pick = (list) => list[Math.floor(random() * list.length)];
  const places = [...shippedCountryFile().entities.values()].filter(({ prefix }) => !prefix.includes("/"));
  const busy = ["K", "DL", "JA", "I", "EA", "F", "G", "UA", "PY", "VK"].map((wanted) =>
    places.find(({ prefix }) => prefix === wanted),
  );
  const letter = () => String.fromCharCode(65 + Math.floor(random() * 26));
  function station() {
    const place = pick(random() < 0.6 ? busy : places);
    const call =
      place.prefix + (/.\d/.test(place.prefix) ? "" : 1 + Math.floor(random() * 5)) + letter() + letter() + letter();
    const near = { latitudeDeg: place.latitude + 6 * random() - 3, longitudeDeg: place.longitude + 10 * random() - 5 };
    return { call, locator: coordinatesToLocator(near), name: pick(NAMES) };
  }
  return { random, pick, station };
}

export function* madeUpContacts(count, seed = 1) {
  const { random, pick, station } = madeUpWorld(seed);
  for (let index = 0; index < count; index++) {
    const { call, locator, name } = station();
    const { date, time } = adifDateAndTime(FIRST_MS + ((LAST_MS - FIRST_MS) * (index + random())) / count);
    const [FREQ, COMMENT] = [pick(FREQUENCIES), pick(NOTES)];
    yield {
      ...{ CALL: call, QSO_DATE: date, TIME_ON: time, FREQ, MODE: pick(["SSTV", "SSTV", "SSB", "CW"]) },
      ...{ RST_SENT: pick(["595", "575", "453"]), RST_RCVD: "595", NAME: name, GRIDSQUARE: locator },
      ...{ STATION_CALLSIGN: "N0CALL", QSL_RCVD: random() < 0.15 ? "Y" : "N" },
      ...(COMMENT && { COMMENT }),
      ...(random() < 0.3 && { LOTW_QSL_SENT: "Y", LOTW_QSL_RCVD: random() < 0.6 ? "Y" : "N" }),
      ...(FREQ === "145.800" && { PROP_MODE: "SAT", SAT_NAME: pick(["AO-7", "RS-44"]) }),
    };
  }
}

export const adiPieces = (contacts) =>
  writeAdi(contacts, { programVersion: "0", createdAtMs: 0, definitions: new Map() });

/** Details as a received picture has them. A station that sends an ID is heard about five times. */
export function* madeUpPictures(count, seed = 1) {
  const { random, pick, station } = madeUpWorld(seed);
  const senders = Array.from({ length: Math.ceil(count / 8) }, () => station().call);
  const advice = { kind: "weak", finding: "The signal was close to the noise.", remedy: "Try a narrower filter." };
  for (let index = 0; index < count; index++) {
    const [modeId, modeName] = pick([
      ["martin-1", "Martin 1"],
      ["scottie-1", "Scottie 1"],
      ["scottie-2", "Scottie 2"],
      ["robot-36", "Robot 36"],
    ]);
    yield pictureDetails.parse({
      ...{ id: `made-up-${seed}-${index}`, kind: "sstv", source: "radio", modeId, modeName, width: 320, height: 256 },
      timeMs: FIRST_MS + ((LAST_MS - FIRST_MS) * (index + random())) / count,
      callsign: random() < 0.6 ? pick(senders) : null,
      frequencyHz: Math.round(Number(pick(FREQUENCIES)) * 1e6),
      snrDb: 35 * random(),
      report: { rsv: "575", summary: "A fair picture with some noise.", impairments: [advice] },
      fingerprint: "A".repeat(344),
      starred: random() < 0.05,
      tags: random() < 0.1 ? [pick(["contest", "dx", "cq"])] : [],
      notes: pick(NOTES),
    });
  }
}
