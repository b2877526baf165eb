export interface Word {
  text: string;
  /** Which of the parts between commas it stands in. */
  part: number;
  /** It could be a house's number, such as 12, 12a or 14k2. */
  isNumber: boolean;
}

const LETTERS: Record<string, string> = { ß: "ss", æ: "a", œ: "o", ø: "o", ł: "l", đ: "d", ı: "i", і: "и" };

/** The same for Stöckig, STOECKIG and Stockig. */
export function folded(text: string): string {
  return text
    .replace(/[№º°]/g, " ")
    .normalize("NFKD")
    .toLowerCase()
    .replace(/[\p{M}\p{Cf}]/gu, "")
    .replace(/[ßæœøłđıі]/g, (letter): string => LETTERS[letter])
    .replace(/([aou])e+/g, "$1");
}

/** In this order, on folded text. */
const REWRITES: [RegExp, string][] = [
  [/[‐-―−]/g, "-"],
  [/\s+/g, " "],
  [/['’`]s(?!\p{L})/gu, "s"],
  [/(?<!\p{L})(пр|б|р|м)-(к?т|д|р|н)(?!\p{L})/gu, "$1$2"],
  [/(?<![\p{L}\d])c\//gu, "calle "],
  [/(?<![\p{L}\d])[a-z]{1,2}-(?=\d{4,5}(?!\d))/gu, ""],
  [/(\p{L}{3}|(?<![\p{L}\d])д)(?=\d)/gu, "$1 "],
  // What lies inside a house does not help to find it.
  [
    /(?<!\p{L})(?:кв|квартира|оф|офис|пом|помещение|подъезд|этаж|apt|apartment|suite|ste|unit|flat|floor|whg|wohnung)\.? ?#?\d+\p{L}?(?![\p{L}\d])/gu,
    ",",
  ],
  [/(\d\p{L}?),? ?(?:корпус|корп|кор|к|k)\.? ?(?=\d{1,3}(?!\d))/gu, "$1k"],
  [/(\d\p{L}?),? ?(?:строение|стр|с)\.? ?(?=\d{1,3}(?!\d))/gu, "$1s"],
  [/(\d),? ?(?:литера?|лит)\.? ?(?=\p{L}(?!\p{L}))/gu, "$1"],
  [/(\d) (bis|ter)(?!\p{L})/gu, "$1$2"],
  [/(\d) ?([-/]) ?(?=\d{1,3}(?!\d))/g, "$1$2"],
];

const BRITISH_POSTCODE = String.raw`[a-z]{1,2}\d[a-z\d]? ?\d[a-z]{2}`;
const OTHER_POSTCODE = String.raw`\d\d-\d{3}|\d{4} ?(?!st|nd|rd|th|dr|av|el|la|le)[a-z]{2}(?= \p{L}|,|$)`;
const ORDINAL = String.raw`(\d+)(?:st|nd|rd|th|-(?:я|и|ая|ыи|ои|ии|ое|го)|я|ая)`;
const NUMBER = String.raw`\d+(?:bis|ter|-?\p{L}(?!\d))?(?:[-/]\d+\p{L}?(?!\d))?(?:\p{L}?k\d+)?(?:\p{L}?s\d+)?`;
const TOKEN = new RegExp(
  String.raw`(?:(${BRITISH_POSTCODE}|${OTHER_POSTCODE})|${ORDINAL}|(${NUMBER}))(?![\p{L}\d])|[\p{L}\d]+|[,;()]`,
  "gu",
);
/** A house's letter is typed in either alphabet. */
const LOOKALIKES: Record<string, string> = { а: "a", е: "e", с: "c", к: "k" };

export function numberKey(text: string): string {
  return text.replace(/[аеск]/g, (letter): string => LOOKALIKES[letter]).replace(/-(?=\p{L})|^0+(?=\d)/gu, "");
}

/** Spreadsheets drop a leading zero. */
export function postcodeKey(text: string): string {
  return folded(text).replace(/[ -]|^0+/g, "");
}

export function wordsOf(text: string): Word[] {
  const plain = REWRITES.reduce((sofar, [pattern, by]): string => sofar.replace(pattern, by), folded(text));
  const words: Word[] = [];
  let part = 0;
  for (const [token, postcode, ordinal, number] of plain.matchAll(TOKEN)) {
    if (",;()".includes(token)) part++;
    else words.push({ text: postcode?.replace(/[ -]/g, "") ?? ordinal ?? token, part, isNumber: number !== undefined });
  }
  return words;
}

export function isLikePostcode({ text }: Word): boolean {
  return /^(?:\d{4,6}|\d{4}[a-z]{2}|[a-z]{1,2}\d[a-z\d]{2,4})$/.test(text);
}

const MAX_HOUSES_IN_RANGE = 10;

/** What a house answers to: "12-16" also to 12, 14 and 16, and "3;5" to each. */
export function numberKeys(written: string): string[] {
  const keys = written.split(/[;,] ?(?=\d)/).flatMap((one): string[] => {
    const words = wordsOf(one);
    const first = words.findIndex(({ text }): boolean => /\d/.test(text));
    const key = numberKey(textsOf(words.slice(Math.max(0, first))).join(""));
    const [from, to] = /^(\d+)-(\d+)$/.exec(key)?.slice(1).map(Number) ?? [0, 0];
    const step = (to - from) % 2 === 0 ? 2 : 1;
    const count = (to - from) / step + 1;
    if (to <= from || count > (step === 2 ? MAX_HOUSES_IN_RANGE : 2)) return [key];
    return [key, ...Array.from({ length: count }, (_, index): string => String(from + index * step))];
  });
  return [...new Set(keys)].filter(Boolean);
}

export function textsOf(words: Word[]): string[] {
  return words.map(({ text }): string => text);
}
