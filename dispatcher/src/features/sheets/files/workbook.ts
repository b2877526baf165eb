import { posix } from "node:path";
import { tidy } from "@haulbid/shared/input/tidy";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { Fault, shortened } from "../fault.ts";
import { MAX_SHEETS } from "../limits.ts";
import { readFormats } from "./cell-formats.ts";
import { cellText, type Grid, type Row } from "./grid.ts";
import { type Book, readWorksheet } from "./worksheet.ts";
import { elementsOf, isTrue, TextRuns, visitXml } from "./xml.ts";
import { damagedWorkbook, Zip } from "./zip.ts";

interface Relation {
  id?: string;
  type: string;
  path: string;
}

interface Sheet {
  name: string;
  path: string;
  hidden: boolean;
}

export function wrongKind(kind: Reason): Fault {
  return new Fault("file", because("sheet.wrong-kind", { kind }));
}

function relationsOf(zip: Zip, part: string): Relation[] {
  const folder = posix.dirname(part);
  const list = posix.join(folder, "_rels", `${posix.basename(part)}.rels`);
  return (zip.has(list) ? elementsOf(zip.read(list), "Relationship") : []).map(
    ({ Id, Type = "", Target = "" }): Relation => {
      return { id: Id, type: posix.basename(Type), path: posix.resolve("/", folder, Target) };
    },
  );
}

function workbookPath(zip: Zip): string {
  if (zip.has("content.xml")) throw wrongKind(because("sheet.kind.ods"));
  if (zip.has("xl/workbook.bin")) throw wrongKind(because("sheet.kind.xlsb"));
  if (zip.has("word/document.xml")) throw wrongKind(because("sheet.kind.word"));
  if (zip.has("Index/Document.iwa")) throw wrongKind(because("sheet.kind.numbers"));
  const main = relationsOf(zip, "").find(({ type }): boolean => type === "officeDocument")?.path ?? "xl/workbook.xml";
  if (!zip.has(main)) throw wrongKind(because("sheet.kind.zip"));
  return main;
}

function readStrings(xml: Buffer): string[] {
  const strings: string[] = [];
  const runs = new TextRuns();
  visitXml(xml, {
    open: (tag): void => runs.mark(tag, true),
    close(tag): void {
      if (tag === "si") strings.push(cellText(runs.take()));
      else runs.mark(tag, false);
    },
    text: (text): void => runs.add(text),
  });
  return strings;
}

function listSheets(xml: Buffer, relations: Relation[]): Sheet[] {
  const listed = elementsOf(xml, "sheet");
  if (listed.length > MAX_SHEETS) {
    throw new Fault("limit", because("sheet.too-many-sheets", { most: MAX_SHEETS }));
  }
  const sheets = listed.flatMap(({ id, name = "", state = "visible" }): Sheet | [] => {
    const relation = relations.find((other): boolean => other.id === id && other.type === "worksheet");
    return relation ? { name: shortened(tidy(name)), path: relation.path, hidden: state !== "visible" } : [];
  });
  if (sheets.length === 0) throw damagedWorkbook(because("sheet.damage.no-sheets"));
  // Otherwise one large part could be unpacked once for each sheet.
  const paths = new Set(sheets.map(({ path }): string => path.toLowerCase()));
  if (paths.size < sheets.length) throw damagedWorkbook(because("sheet.damage.twin-sheets"));
  return sheets;
}

function chooseSheets(sheets: Sheet[], wanted: string | undefined): Sheet[] {
  if (wanted === undefined) return sheets.filter(({ hidden }): boolean => !hidden);
  const named = sheets.find(({ name }): boolean => name.toLowerCase() === tidy(wanted).toLowerCase());
  const sheet = named ?? sheets[Number(wanted) - 1];
  if (sheet) return [sheet];
  const choices = sheets.map(({ name }): string => name);
  throw new Fault("sheet", because("sheet.no-such-sheet", { sheet: wanted }), { option: { name: "sheet", choices } });
}

/** The sheet of that name or number, or else all that are not hidden. */
export function openWorkbook(bytes: Buffer, wanted: string | undefined): Grid[] {
  const zip = new Zip(bytes);
  const main = workbookPath(zip);
  const [xml, relations] = [zip.read(main), relationsOf(zip, main)];
  const sheets = listSheets(xml, relations);
  const partOf = <Item>(wantedType: string, read: (xml: Buffer) => Item[]): Item[] => {
    const relation = relations.find(({ type, path }): boolean => type === wantedType && zip.has(path));
    return relation ? read(zip.read(relation.path)) : [];
  };
  const book: Book = {
    strings: partOf("sharedStrings", readStrings),
    formats: partOf("styles", readFormats),
    date1904: isTrue(elementsOf(xml, "workbookPr")[0]?.date1904),
  };
  const names = sheets.map(({ name }): string => name);
  return chooseSheets(sheets, wanted).map(
    ({ name, path }): Grid => ({
      source: { format: "xlsx", sheet: name, sheets: names },
      date1904: book.date1904,
      rows: (most): Row[] => readWorksheet(zip.read(path), book, most),
    }),
  );
}
