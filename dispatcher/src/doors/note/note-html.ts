import type { PictureKind } from "@haulbid/shared/protocol/proof-limits";
import type { Language } from "@haulbid/shared/reasons/words";
import type { DeliveryNote, NoteEnd } from "../../features/proofs/delivery-note.ts";
import type { PictureView } from "../../features/proofs/proof-views.ts";
import { NOTE_STYLE } from "./note-style.ts";
import { NOTE_WORDS } from "./note-words.ts";

// The one layout of a delivery note, for the desk, the command line and HTTP.

type Text = string | false | undefined;

const escaped = (text: Text): string => (text || "").replace(/[&<>"']/g, (mark) => `&#${mark.charCodeAt(0)};`);
const tag = (name: string, text: Text): string => `<${name}>${escaped(text)}</${name}>`;
/** Those that have any text, each once. */
const lines = (...texts: Text[]): string => [...new Set(texts.filter(Boolean))].join("\n");

function factTable(facts: [string, Text][]): string {
  const rows = facts.flatMap(([label, text]) =>
    text ? `<tr><th scope="row">${label}</th>${tag("td", text)}</tr>` : [],
  );
  return `<table>${rows.join("")}</table>`;
}

function listTable(heading: string, titles: string[], rows: Text[][]): string {
  const row = (cell: string, texts: Text[]): string => `<tr>${texts.map((text) => tag(cell, text)).join("")}</tr>`;
  const body = rows.map((texts): string => row("td", texts)).join("");
  return body && `${tag("h2", heading)}<table><thead>${row("th", titles)}</thead><tbody>${body}</tbody></table>`;
}

function endText({ place, address, contact, phone }: NoteEnd): string {
  return lines(place, address, [contact, phone].filter(Boolean).join(", "));
}

/** `sourceOf` gives a picture's URL. It needs `NOTE_STYLE`. */
export function noteArticle(note: DeliveryNote, language: Language, sourceOf: (one: PictureView) => string): string {
  const { pieces, deliveredPieces, deliveries, shortfalls, timeZone } = note;
  const words = NOTE_WORDS[language];
  const locale = language === "en" ? "en-GB" : language;
  const clock = new Intl.DateTimeFormat(locale, { dateStyle: "medium", timeStyle: "short", timeZone });
  const when = (time?: number): string => (time === undefined ? "" : clock.format(time * 1000));
  const amount = (size: number): string => size.toLocaleString(locale, { maximumFractionDigits: 2 });
  const load = Object.entries(note.load).map(([name, size]) => `${amount(size)} ${words.measure(name, size) ?? name}`);
  const outcome =
    deliveredPieces === 0
      ? words.none
      : deliveredPieces < pieces
        ? words.some(amount(deliveredPieces), amount(pieces))
        : words.all(amount(deliveredPieces));

  const figure = (picture: PictureView): string => {
    const { kind, time, truck, standing } = picture;
    const image = `<img src="${escaped(sourceOf(picture))}" alt="${words.kinds[kind]}">`;
    const warning = standing === "corrected" ? `<br>${tag("strong", words.corrected)}` : "";
    // It may land on a page with nothing else that names the order.
    const caption = `<figcaption>${escaped(`${note.order} · ${when(time)} · ${truck}`)}${warning}</figcaption>`;
    return `<figure class="${kind}">${image}${caption}</figure>`;
  };
  const gallery = (kind: PictureKind, ifNone: Text): string => {
    const figures = note.pictures.filter((picture): boolean => picture.kind === kind).map(figure);
    const body = figures.join("") || (ifNone && tag("p", ifNone));
    return body ? `${tag("h2", words.headings[kind])}${body}` : "";
  };
  const sections = [
    tag("h1", words.title(note.order)),
    tag("small", words.asOf(when(note.now), timeZone)),
    `<p class="outcome">${escaped(note.cancelled ? `${outcome} ${words.cancelled}` : outcome)}</p>`,
    factTable([
      [words.customer, note.customer],
      [words.goods, note.goods],
      [words.ordered, amount(pieces)],
      [words.load, load.join(", ")],
      [words.pickup, endText(note.pickup)],
      [words.delivery, endText(note.delivery)],
    ]),
    listTable(
      words.deliveries,
      [words.carrier, words.pieces, words.loadedAt, words.deliveredAt, words.receiver],
      deliveries.map((one): Text[] => [
        lines(one.truck, one.driver),
        amount(one.pieces),
        when(one.loadedAt),
        lines(when(one.deliveredAt), one.place, one.byOffice && words.byOffice),
        one.receiver,
      ]),
    ),
    listTable(
      words.shortfalls,
      [words.carrier, words.pieces, words.time, words.cause, words.note],
      shortfalls.map((one): Text[] => [
        one.truck,
        amount(one.pieces),
        when(one.time),
        one.refused ? words.refused : words.missing,
        one.note,
      ]),
    ),
    gallery("signature", deliveredPieces > 0 && words.unsigned),
    gallery("photo", false),
  ];
  return `<article lang="${language}">${sections.join("\n")}</article>`;
}

/** It runs nothing, and loads nothing from elsewhere. */
export const NOTE_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

/** One file with its pictures inside. `fileOf` gives a picture's file in base64. */
export async function noteDocument(
  note: DeliveryNote,
  language: Language,
  fileOf: (picture: string) => Promise<string>,
): Promise<string> {
  const files = new Map<string, string>();
  for (const { id } of note.pictures) files.set(id, await fileOf(id));
  return `<!doctype html>
<html lang="${language}">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="content-security-policy" content="${NOTE_POLICY}">
${tag("title", NOTE_WORDS[language].title(note.order))}
<style>@page { margin: 12mm; } body { margin: 0; } ${NOTE_STYLE}</style>
${noteArticle(note, language, ({ id, type }): string => `data:${type};base64,${files.get(id)}`)}
</html>
`;
}
