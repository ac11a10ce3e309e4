// When two tags are the same, nearly the same, or no tag at all.
// These repeat `spoken_key` and triage/rules/tags.py for use without a signal, and a test holds the two equal.

const LONGEST_KEY = 120;
const FEWEST_DIGITS = 4;
const SHORTEST_WRAPPED = 3;
const NOT_KNOWN = "UNKNOWN|UNK|UNIDENTIFIED|UNNAMED|UNTAGGED|NOTAG|NOTTAGGED|NONAME|NONE|N/A|TBD|(JOHN|JANE|BABY)DOE";
const SOMEONE = "MALE|FEMALE|MAN|WOMAN|BOY|GIRL|CHILD|BABY|ADULT|PATIENT|PERSON|VICTIM";
const STAND_IN = new RegExp(`^((${SOMEONE})*(${NOT_KNOWN})(${SOMEONE}|M|F|TAG)*|(${SOMEONE})+)$`);

/**
 * Unicode keeps every script's digits in runs of ten, from zero.
 * @param {string} digit
 */
function valueOfDigit(digit) {
  const point = Number(digit.codePointAt(0));
  let zero = point;
  while (/\p{Nd}/u.test(String.fromCodePoint(zero - 1))) zero--;
  return String((point - zero) % 10);
}

/**
 * A tag or call sign as it is compared.
 * @param {string} tag
 */
export function tagKey(tag) {
  const shown = tag.normalize("NFKC").replace(/[\s#\p{Cf}\p{Pd}\u2212]|[\ufe00-\ufe0f]/gu, "");
  const key = shown.replace(/(?![0-9])\p{Nd}/gu, valueOfDigit).toUpperCase();
  return key.length > LONGEST_KEY ? [...key].slice(0, LONGEST_KEY).join("") : key;
}

/**
 * Such as "unknown male".
 * @param {string} tag
 */
export function isStandIn(tag) {
  return STAND_IN.test(tagKey(tag).replace(/[.,()?]/g, ""));
}

/**
 * Without what scanners add or drop, and with letters that were typed for digits put right.
 * @param {string} tag
 */
function bare(tag) {
  return tagKey(tag)
    .replace(/^[A-D](\d+)[A-D]$/, "$1")
    .replace(/(^|[^A-Z])([\dOIL]*\d[\dOIL]*)|(\d[\dOIL]*)/g, (run) => run.replace(/O/g, "0").replace(/[IL]/g, "1"))
    .replace(/(^|\D)0+(?=\d)/g, "$1");
}

/** @param {string} key */
const digitsIn = (key) => Math.max(0, ...(key.match(/\d+/g) ?? []).map((number) => number.length));

/**
 * Two different tags that may be one, read two ways.
 * @param {string} tag
 * @param {string} other
 */
export function nearlyTheSame(tag, other) {
  if (tagKey(tag) === tagKey(other)) return false;
  const [short, long] = [bare(tag), bare(other)].sort((a, b) => a.length - b.length);
  if (short === long) return true;
  if (long.length === short.length + 1 && long.startsWith(short) && /\d$/.test(long)) return digitsIn(short) >= FEWEST_DIGITS;
  if (/^\d+$/.test(long)) return long.slice(1) === short && short.length >= FEWEST_DIGITS;
  const wrapped = new RegExp(`(^|\\D)${short.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}(?!\\d)`);
  return digitsIn(short) >= SHORTEST_WRAPPED && wrapped.test(long);
}

/**
 * "Medic 12" and "M12": the same number, after a word and its beginning.
 * @param {string} one
 * @param {string} other
 */
export function nearCallSigns(one, other) {
  const [first, second] = [one, other].map((each) => tagKey(each).match(/^(\D*)0*(\d+)$/));
  if (!first || !second || tagKey(one) === tagKey(other)) return false;
  return first[2] === second[2] && (first[1].startsWith(second[1]) || second[1].startsWith(first[1]));
}

/**
 * Whether `listed` is the number that a split gave to the second person who wears `tag`.
 * @param {string} listed
 * @param {string} tag
 */
export function isSecondWearer(listed, tag) {
  return /-[B-K]$/.test(listed) && tagKey(listed.slice(0, -2)) === tagKey(tag);
}
