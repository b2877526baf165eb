import { isUtf8 } from "node:buffer";
import { because } from "@haulbid/shared/reasons/reason";
import chardet from "chardet";
import iconv from "iconv-lite";
import { Fault, shortened } from "../fault.ts";
import { MEGABYTE } from "../limits.ts";
import { isHeaderWord } from "../vocabulary.ts";

const MARKS: [hex: string, encoding: string][] = [
  ["efbbbf", "utf-8"],
  ["fffe0000", "utf-32le"],
  ["0000feff", "utf-32be"],
  ["fffe", "utf-16le"],
  ["feff", "utf-16be"],
];
const CODE_PAGES = ["windows-1252", "windows-1251", "koi8-r", "cp866"];
const SAMPLE_BYTES = 4096;
const MAX_WORDS_SAMPLED = 500;
const MAX_ODD_SHARE = 0.25;

/** What text read in the wrong code page is full of. */
const ODD_WORD = new RegExp(
  [
    /[^\p{L}\s№°«»„“”‘’–—…€£·×²³½©®™•§]/u,
    /\p{Ll}\p{Lu}/u,
    /[a-z]\p{Script=Cyrillic}|\p{Script=Cyrillic}[a-z]/u,
    /[À-ÿ]{4}|^[À-ÿ]{2,}$/u,
    /\p{L}[°£·×½©§]\p{L}|[ЂЃЉЊЌЋЏђѓљњќћџЅѕЈј]/u,
  ]
    .map(({ source }): string => source)
    .join("|"),
  "u",
);

/** Digits and separators have a zero byte each in UTF-16. */
function wideEncoding(bytes: Buffer): string | undefined {
  const zeros = [0, 0];
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  for (const [at, byte] of sample.entries()) if (byte === 0) zeros[at % 2]++;
  if (Math.abs(zeros[0] - zeros[1]) < sample.length / 20) return undefined;
  return zeros[1] > zeros[0] ? "utf-16le" : "utf-16be";
}

/** A stray byte is then a problem of its cell. Text in a code page hardly ever makes valid UTF-8 by chance. */
function isMostlyUtf8(bytes: Buffer): boolean {
  if (isUtf8(bytes)) return true;
  const letters = bytes.toString("utf8", 0, MEGABYTE).replace(/\p{ASCII}+/gu, "");
  return letters.replaceAll("\ufffd", "").length > letters.length * (1 - MAX_ODD_SHARE);
}

/** The distinct words that are not ASCII. The digits around them would drown any statistics. */
function sampleWords(bytes: Buffer): Buffer[] {
  const words = new Set<string>();
  for (const [word] of bytes.toString("latin1").matchAll(/[A-Za-z\x80-\xff]{1,40}/g)) {
    if (/[\x80-\xff]/.test(word) && words.add(word).size >= MAX_WORDS_SAMPLED) break;
  }
  return [...words].map((word): Buffer => Buffer.from(word, "latin1"));
}

function codePageOf(bytes: Buffer): string {
  const sample = sampleWords(bytes);
  const readings = CODE_PAGES.map((page): { page: string; words: string[]; odd: number; score: number } => {
    const words = sample.map((word): string => iconv.decode(word, page));
    const odd = words.filter((word): boolean => ODD_WORD.test(word)).length;
    const known = words.filter((word): boolean => word.length > 2 && isHeaderWord(word)).length;
    return { page, words, odd, score: known - odd };
  }).sort((a, b): number => b.score - a.score);
  const [best] = readings;
  const rivals = readings.filter(({ score, words }): boolean => score === best.score && `${words}` !== `${best.words}`);
  const isSound = best.odd <= sample.length * MAX_ODD_SHARE;
  if (isSound && rivals.length === 0) return best.page;
  if (isSound && best.page === "windows-1251") {
    const guess = chardet.detect(
      Buffer.from(` ${sample.map((word): string => word.toString("latin1")).join(" ")} `, "latin1"),
    );
    return rivals.find(({ page }): boolean => page === guess?.toLowerCase())?.page ?? best.page;
  }
  // Signs such as the no-break space are the same in both Windows pages, which are far the likeliest.
  if (isSound && rivals.every(({ page }): boolean => !page.startsWith("windows"))) return best.page;
  const [words, otherWords] = readings.map((reading): string => shortened(reading.words.join(" ")));
  const why = because("sheet.unclear-encoding", {
    words,
    encoding: best.page,
    otherWords,
    otherEncoding: readings[1].page,
  });
  throw new Fault("encoding", why, {
    option: { name: "encoding", choices: [...CODE_PAGES, "windows-1250", "maccyrillic"] },
  });
}

/** A byte-order mark outweighs `stated`, since it cannot be there by chance. */
export function decodeText(bytes: Buffer, stated: string | undefined): { text: string; encoding: string } {
  if (stated !== undefined && (!iconv.encodingExists(stated) || /base64|hex/i.test(stated))) {
    const option = { name: "encoding", choices: ["utf-8", "utf-16le", ...CODE_PAGES] } as const;
    throw new Fault("encoding", because("sheet.unknown-encoding", { encoding: stated }), { option });
  }
  const start = bytes.toString("hex", 0, 4);
  const marked = MARKS.find(([mark]): boolean => start.startsWith(mark))?.[1];
  const known = marked ?? stated ?? wideEncoding(bytes);
  if (known === undefined && bytes.subarray(0, SAMPLE_BYTES).includes(0) && !isUtf8(bytes)) {
    throw new Fault("file", because("sheet.binary"));
  }
  const encoding = known ?? (isMostlyUtf8(bytes) ? "utf-8" : codePageOf(bytes));
  return { text: iconv.decode(bytes, encoding), encoding };
}
