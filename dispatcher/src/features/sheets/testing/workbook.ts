import { crc32, deflateRawSync } from "node:zlib";

/** A date is written as the clock reading that it has in UTC. `xml` is the rest of a `<c>` element, after its address. */
export type TestCell = string | number | Date | null | { xml: string };

export interface TestSheet {
  name: string;
  rows: TestCell[][];
  hidden?: boolean;
  merges?: string[];
}

export interface ZipEntry {
  name: string;
  content: string | Buffer;
  /** For an archive that lies. */
  statedSize?: number;
}

const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `xmlns="${SCHEMAS}/spreadsheetml/2006/main"`;
const RELATIONS = `${SCHEMAS}/officeDocument/2006/relationships`;
/** Style 1 is a date with a time, 2 a date, 3 a time, and 4 a number padded with zeros. */
const STYLES = `<styleSheet ${MAIN}><numFmts><numFmt numFmtId="164" formatCode="000000"/></numFmts><cellXfs>${[0, 22, 14, 20, 164].map((id): string => `<xf numFmtId="${id}"/>`).join("")}</cellXfs></styleSheet>`;

function littleEndian(...fields: [bytes: number, value: number][]): Buffer {
  const buffer = Buffer.alloc(fields.reduce((sum, [bytes]): number => sum + bytes, 0));
  fields.reduce((offset, [bytes, value]): number => buffer.writeUIntLE(value, offset, bytes), 0);
  return buffer;
}

export function zip(entries: ZipEntry[]): Buffer {
  const [files, directory]: Buffer[][] = [[], []];
  let offset = 0;
  for (const { name, content, statedSize } of entries) {
    const [path, bytes] = [Buffer.from(name), Buffer.from(content)];
    const packed = deflateRawSync(bytes);
    const method = littleEndian([2, 20], [2, 0], [2, 8], [4, 0x210000], [4, crc32(bytes)]);
    const sizes = littleEndian([4, packed.length], [4, statedSize ?? bytes.length], [2, path.length], [2, 0]);
    const file = Buffer.concat([littleEndian([4, 0x04034b50]), method, sizes, path, packed]);
    directory.push(littleEndian([4, 0x02014b50], [2, 20]), method, sizes, Buffer.alloc(10));
    directory.push(littleEndian([4, offset]), path);
    files.push(file);
    offset += file.length;
  }
  const [listing, count] = [Buffer.concat(directory), entries.length];
  const end = littleEndian([4, 0x06054b50], [4, 0], [2, count], [2, count], [4, listing.length], [4, offset], [2, 0]);
  return Buffer.concat([...files, listing, end]);
}

function escaped(text: string): string {
  return text.replace(/[<>&"]/g, (mark): string => `&#${mark.charCodeAt(0)};`);
}

function relations(targets: [type: string, target: string][]): string {
  const list = targets.map(([type, target], index): string => {
    return `<Relationship Id="rId${index}" Type="${RELATIONS}/${type}" Target="${target}"/>`;
  });
  return `<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${list.join("")}</Relationships>`;
}

/** The parts of an .xlsx file, for up to 26 columns. */
export function workbookParts(sheets: TestSheet[], { date1904 = false } = {}): ZipEntry[] {
  const strings: string[] = [];
  const contentOf = (cell: NonNullable<TestCell>): string => {
    if (typeof cell === "string") return `t="s"><v>${strings.push(`<si><t>${escaped(cell)}</t></si>`) - 1}</v>`;
    if (typeof cell === "number") return `><v>${cell}</v>`;
    return "xml" in cell ? cell.xml : `s="1"><v>${cell.getTime() / 86_400_000 + (date1904 ? 24_107 : 25_569)}</v>`;
  };
  const rowXml = (cells: TestCell[], row: number): string => {
    const xml = cells.map((cell, column): string => {
      return cell === null ? "" : `<c r="${String.fromCharCode(65 + column)}${row + 1}" ${contentOf(cell)}</c>`;
    });
    return `<row r="${row + 1}">${xml.join("")}</row>`;
  };
  const pages = sheets.map(({ rows, merges = [] }, index): ZipEntry => {
    const merged = merges.map((range): string => `<mergeCell ref="${range}"/>`).join("");
    const content = `<sheetData>${rows.map(rowXml).join("")}</sheetData>${merged && `<mergeCells>${merged}</mergeCells>`}`;
    return { name: `xl/worksheets/sheet${index + 1}.xml`, content: `<worksheet ${MAIN}>${content}</worksheet>` };
  });
  const list = sheets.map(({ name, hidden }, index): string => {
    return `<sheet name="${escaped(name)}" sheetId="${index + 1}" state="${hidden ? "hidden" : "visible"}" r:id="rId${index}"/>`;
  });
  const book = `<workbookPr date1904="${date1904}"/><sheets>${list.join("")}</sheets>`;
  const targets = pages.map(({ name }): [string, string] => ["worksheet", name.slice("xl/".length)]);
  targets.push(["styles", "styles.xml"], ["sharedStrings", "sharedStrings.xml"]);
  return [
    { name: "_rels/.rels", content: relations([["officeDocument", "xl/workbook.xml"]]) },
    { name: "xl/workbook.xml", content: `<workbook ${MAIN} xmlns:r="${RELATIONS}">${book}</workbook>` },
    { name: "xl/_rels/workbook.xml.rels", content: relations(targets) },
    { name: "xl/styles.xml", content: STYLES },
    { name: "xl/sharedStrings.xml", content: `<sst ${MAIN}>${strings.join("")}</sst>` },
    ...pages,
  ];
}

/** An .xlsx file with one sheet. */
export function workbook(rows: TestCell[][]): Buffer {
  return zip(workbookParts([{ name: "Sheet1", rows }]));
}
