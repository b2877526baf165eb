import type { ArgsOf, ResultOf } from "../../../../features/table.ts";
import { download } from "../browser/download.ts";
import { call } from "../state/api.ts";
import { timeZone } from "../text/format.ts";
import { language } from "../text/language.ts";

type CsvCommand = "order.export" | "trip.export" | "figures.export" | "audit.export";

export async function allPages<Name extends CsvCommand | "route.export" | "figures.list">(
  command: Name,
  args: ArgsOf<Name>,
): Promise<ResultOf<Name>[]> {
  const pages: ResultOf<Name>[] = [];
  let cursor: string | undefined;
  do {
    pages.push(await call(command, { ...args, cursor }));
    cursor = (pages.at(-1) as { nextCursor?: string }).nextCursor;
  } while (cursor !== undefined);
  return pages;
}

/** The one that the reader's spreadsheet is likely to expect. */
export function usualSeparator(): "comma" | "semicolon" {
  return language.value === "ru" ? "semicolon" : "comma";
}

/** Resolves with the file's name. */
export async function saveCsv<Name extends CsvCommand>(command: Name, args: ArgsOf<Name>): Promise<string> {
  const pages = await allPages<CsvCommand>(command, { ...args, timeZone: timeZone() });
  const [{ name, mediaType }] = pages;
  download(
    name,
    mediaType,
    pages.map(({ text }): string => text),
  );
  return name;
}
