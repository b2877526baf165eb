import type { SavedMapping } from "../../../features/sheets/mappings/remembered.ts";
import type { DataFlags } from "../options.ts";
import { type Column, table } from "../text/layout.ts";
import { printJson, printLines } from "./output.ts";
import { tell, withOperator } from "./requests.ts";

const COLUMNS: Column<SavedMapping>[] = [
  { title: "MAPPING", cell: ({ id }): string => id },
  { title: "FOR", cell: ({ holds }): string => holds },
  { title: "GIVEN WITH", cell: ({ file = "" }): string => file },
  {
    title: "COLUMNS",
    cell: ({ columns }): string => columns.flatMap(({ title, field }) => (field ? `${title}=${field}` : [])).join(", "),
  },
];

export function listMappings(flags: DataFlags): Promise<void> {
  return withOperator(flags, async (operator): Promise<void> => {
    const list = await operator.run("mapping.list", {});
    if (flags.json) return printJson(list);
    const none = "No mapping is remembered. An import remembers its --column flags.";
    printLines(list.mappings.length > 0 ? table(COLUMNS, list.mappings, Infinity) : [[none]]);
  });
}

export function forgetMapping(id: string, flags: DataFlags): Promise<void> {
  return tell(flags, `Forgot mapping ${id}.`, (operator) => operator.run("mapping.forget", { id }));
}
