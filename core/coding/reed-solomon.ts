/** The CCSDS (255, 223) code in the conventional basis, as Meteor-M uses it. */

export const CODEWORD_BYTES = 255;
export const PARITY_BYTES = 32;
const FIELD_POLYNOMIAL = 0x187;
/** The generator's roots are β^112 to β^143, where β = α^11. */
const FIRST_ROOT = 112;
const ROOT_STEP = 11;

/** Powers and logarithms to the base β, so that the roots are consecutive. */
const POWER = new Uint8Array(510);
const LOG = new Uint8Array(256);
for (let exponent = 0, value = 1; exponent < 255; exponent++) {
  POWER[exponent] = POWER[exponent + 255] = value;
  LOG[value] = exponent;
  for (let step = 0; step < ROOT_STEP; step++) value = (value << 1) ^ (value & 0x80 ? FIELD_POLYNOMIAL : 0);
}

const multiply = (a: number, b: number) => (a && b ? POWER[LOG[a] + LOG[b]] : 0);
const divide = (a: number, b: number) => (a ? POWER[LOG[a] + 255 - LOG[b]] : 0);

const TIMES_ROOT = Array.from({ length: PARITY_BYTES }, (_, root) =>
  Uint8Array.from({ length: 256 }, (_, value) => multiply(value, POWER[FIRST_ROOT + root])),
);

/** A polynomial, lowest power first, at β^exponent. */
function evaluate(polynomial: Uint8Array, exponent: number): number {
  let sum = 0;
  for (let power = 0; power < polynomial.length; power++) {
    if (polynomial[power]) sum ^= POWER[(LOG[polynomial[power]] + power * exponent) % 255];
  }
  return sum;
}

function syndromesOf(codeword: Uint8Array): Uint8Array {
  const syndromes = new Uint8Array(PARITY_BYTES);
  for (let root = 0; root < PARITY_BYTES; root++) {
    const times = TIMES_ROOT[root];
    let sum = 0;
    for (let index = 0; index < CODEWORD_BYTES; index++) sum = times[sum] ^ codeword[index];
    syndromes[root] = sum;
  }
  return syndromes;
}

/** Berlekamp–Massey: the shortest register that yields the syndromes. */
function errorLocator(syndromes: Uint8Array): Uint8Array {
  const locator = new Uint8Array(PARITY_BYTES + 1);
  locator[0] = 1;
  let fallback = locator.slice();
  let fallbackDiscrepancy = 1;
  let degree = 0;
  for (let step = 0, shift = 1; step < PARITY_BYTES; step++, shift++) {
    let discrepancy = 0;
    for (let tap = 0; tap <= degree; tap++) discrepancy ^= multiply(locator[tap], syndromes[step - tap]);
    if (discrepancy === 0) continue;
    const before = locator.slice();
    const scale = divide(discrepancy, fallbackDiscrepancy);
    for (let tap = shift; tap <= PARITY_BYTES; tap++) locator[tap] ^= multiply(scale, fallback[tap - shift]);
    if (2 * degree > step) continue;
    degree = step + 1 - degree;
    fallback = before;
    fallbackDiscrepancy = discrepancy;
    shift = 0;
  }
  return locator.subarray(0, degree + 1);
}

/** Repairs a codeword in place. Returns how many bytes were wrong, or null when too many are. */
export function correctCodeword(codeword: Uint8Array): number | null {
  const syndromes = syndromesOf(codeword);
  if (syndromes.every((value) => value === 0)) return 0;
  const locator = errorLocator(syndromes);
  const errorCount = locator.length - 1;
  if (errorCount > PARITY_BYTES / 2) return null;

  const places: number[] = [];
  for (let place = 0; place < CODEWORD_BYTES; place++) if (evaluate(locator, 255 - place) === 0) places.push(place);
  if (places.length !== errorCount) return null;

  const evaluator = new Uint8Array(errorCount);
  for (let power = 0; power < errorCount; power++) {
    for (let tap = 0; tap <= power; tap++) evaluator[power] ^= multiply(locator[tap], syndromes[power - tap]);
  }
  const derivative = locator.slice(1).map((value, power) => (power % 2 === 0 ? value : 0));
  for (const place of places) {
    const inverse = 255 - place;
    const ratio = divide(evaluate(evaluator, inverse), evaluate(derivative, inverse));
    codeword[CODEWORD_BYTES - 1 - place] ^= multiply(ratio, POWER[(inverse * (FIRST_ROOT - 1)) % 255]);
  }
  return errorCount;
}
