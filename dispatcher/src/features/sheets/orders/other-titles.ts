import type { Column } from "../columns/layout.ts";
import { wordsOf } from "../columns/words.ts";

// The words of other programs, and German ones. They are tried only on a title that means nothing as it stands.

/** German joins its words, so these count inside a word too. The first that fits counts. */
const STEMS: [stems: string, usual: string][] = [
  ["zeitfenster", "window"],
  ["(?:an|aus)?liefer(?:ung)?s?|zustell(?:ung)?s?|(?:ent|ab)lade|entladung|ziel", "delivery"],
  ["abhol(?:ung)?s?|(?:be)?lade(?!meter)|beladung", "pickup"],
  ["empfänger", "receiver"],
  ["absender", "sender"],
  ["auftrags?|sendungs?|bestell(?:ung)?s?", "order"],
  ["nummer", "number"],
  ["referenz", "ref"],
  ["datum|termin(?!al)", "date"],
  ["(?:service|stand|aufenthalts)(?:zeit|dauer)|dauer", "duration"],
  ["(?:uhr)?zeit", "time"],
  ["adresse|anschrift", "address"],
  ["stelle", "place"],
  ["(?:brutto|gesamt)?gewicht", "weight"],
  ["volumen", "volume"],
  ["(?:euro)?paletten|stellplätze", "pallets"],
  ["packstücke", "pieces"],
  ["anzahl|menge", "quantity"],
  ["erlös|umsatz", "revenue"],
  ["(?:fracht)?preis", "price"],
  ["breitengrad", "latitude"],
  ["längengrad", "longitude"],
  ["koordinaten", "coordinates"],
  ["priorität", "priority"],
  ["minuten", "minutes"],
];
const WORDS: [words: string, usual: string][] = [
  ["von|ab|frühestens", "from"],
  ["nach|bis|spätestens", "to"],
  ["tw|timewindow|time ?slot|time ?frame|временное окно|временной интервал", "window"],
  ["appointment|appt", "time"],
  ["(?:stop|visit|dwell|handling) time|time (?:on site|at stop|per stop)|время на точке|время стоянки", "duration"],
  ["complete after|not before", "window from"],
  ["complete before|not after", "window to"],
  ["demand", "load"],
  ["address line ?1|address ?1|full address|street address", "address"],
  [
    "(?:customer|client|stop|visit|task|kunden)(?= (?:address|lat|lon|lng|location|city|town|street|post|zip|date|duration|window))",
    "",
  ],
  ["(?<=адрес |широта |долгота )клиента|(?<=shipment )size|planned|scheduled?|плановая", ""],
];
const REWORDINGS: [RegExp, string][] = [
  ...STEMS.map(([stems, usual]): [RegExp, string] => [new RegExp(stems, "g"), ` ${usual} `]),
  ...WORDS.map(([words, usual]): [RegExp, string] => [new RegExp(`(?<!\\p{L})(?:${words})(?!\\p{L})`, "gu"), usual]),
];
const MAX_TITLE_LENGTH = 120;

export function spacedTitle(header: string): string {
  const spaced = header.slice(0, MAX_TITLE_LENGTH).replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2");
  return spaced
    .toLowerCase()
    .replace(/[\s_.:*-]+/g, " ")
    .trim();
}

/** The column as it would be titled in the usual words. */
export function retitled(column: Column): Column {
  const spaced = spacedTitle(column.header);
  const header = REWORDINGS.reduce(
    (text, [words, usual]): string => text.replace(words, usual).replace(/ +/g, " "),
    spaced,
  );
  if (header === spaced) return column;
  return {
    ...column,
    header: header.trim(),
    words: { ...wordsOf(header), zone: column.words.zone, dateOrder: column.words.dateOrder },
  };
}
