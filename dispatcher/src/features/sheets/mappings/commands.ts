import { NotFoundError } from "@haulbid/shared/input/errors";
import { name } from "@haulbid/shared/model/units";
import { because } from "@haulbid/shared/reasons/reason";
import * as z from "zod";
import { command } from "../../../core/command.ts";
import { forgetMapping, type SavedMapping, savedMappings } from "./remembered.ts";

export const mappingList = command({
  about: "The mappings of columns that imports have remembered, the latest first.",
  role: "read-only",
  args: z.strictObject({}),
  run: ({ ledger }): { mappings: SavedMapping[] } => ({ mappings: savedMappings(ledger) }),
});

export const mappingForget = command({
  about: "Forgets a mapping of columns. Orders and places that were imported with it stay.",
  args: z.strictObject({ id: name }),
  run({ ledger }, { id }): { id: string } {
    if (!forgetMapping(ledger, id)) throw new NotFoundError(because("sheet.no-such-mapping", { id }));
    return { id };
  },
});
