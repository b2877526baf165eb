/// <reference path="./saxen.d.ts" />
import { because } from "@haulbid/shared/reasons/reason";
import { decode, Parser } from "saxen";
import { damagedWorkbook } from "./zip.ts";

/** Values are as written: pass free text through `decode`. */
export type Attributes = Record<string, string | undefined>;

export interface XmlVisitor {
  open(tag: string, attributes: () => Attributes): void;
  close?(tag: string): void;
  text?(text: string): void;
  isDone?(): boolean;
}

const CHUNK_BYTES = 2 ** 16;
/** Excel's longest cell, with every letter written as an entity, is well within this. */
const MAX_CHUNKS_WITHOUT_TAG = 16;

const withoutPrefix = (tag: string): string => tag.slice(tag.indexOf(":") + 1);

/** No entity that the document defines is ever expanded. */
export function visitXml(bytes: Buffer, visitor: XmlVisitor): void {
  const parser = new Parser();
  let chunksWithoutTag = 0;
  parser.on("openTag", (tag, attributes): void => {
    chunksWithoutTag = 0;
    visitor.open(withoutPrefix(tag), attributes);
  });
  parser.on("closeTag", (tag): void => visitor.close?.(withoutPrefix(tag)));
  parser.on("text", (text): void => visitor.text?.(decode(text)));
  parser.on("cdata", (text): void => visitor.text?.(text));
  parser.on("error", (): void => {
    throw damagedWorkbook(because("sheet.damage.bad-xml"));
  });
  const decoder = new TextDecoder(bytes[0] === 0xff ? "utf-16le" : "utf-8");
  for (let at = 0; at < bytes.length; at += CHUNK_BYTES) {
    if (visitor.isDone?.()) return;
    if (++chunksWithoutTag > MAX_CHUNKS_WITHOUT_TAG) throw damagedWorkbook(because("sheet.damage.long-text"));
    parser.write(decoder.decode(bytes.subarray(at, at + CHUNK_BYTES), { stream: true }));
  }
  parser.end();
}

/** The attributes of every element of one name. */
export function elementsOf(bytes: Buffer, wanted: string): Attributes[] {
  const found: Attributes[] = [];
  visitXml(bytes, {
    open(tag, attributes): void {
      if (tag !== wanted) return;
      const entries = Object.entries(attributes());
      found.push(Object.fromEntries(entries.map(([name, text = ""]): string[] => [withoutPrefix(name), decode(text)])));
    },
  });
  return found;
}

export function isTrue(attribute: string | undefined): boolean {
  return attribute === "1" || attribute === "true";
}

/** Gathers the text of one cell or shared string, which may come in runs, and leaves out phonetic guides. */
export class TextRuns {
  private gathered = "";
  private inText = false;
  private inGuide = false;

  mark(tag: string, isOpen: boolean): void {
    if (tag === "t" || tag === "v") this.inText = isOpen;
    else if (tag === "rPh") this.inGuide = isOpen;
  }

  add(text: string): void {
    if (this.inText && !this.inGuide) this.gathered += text;
  }

  take(): string {
    const text = this.gathered;
    this.gathered = "";
    if (!text.includes("_x")) return text;
    return text.replace(/_x([\da-f]{4})_/gi, (_, code): string => String.fromCharCode(Number.parseInt(code, 16)));
  }
}
