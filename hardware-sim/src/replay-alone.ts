import { LEDGER_FORMAT } from "@haulbid/dispatcher/features/format";
import { IN_MEMORY, openDatabase } from "@haulbid/shared/runtime/database";
import * as z from "zod";
import { addReplayCommand } from "./commands/replay.ts";
import { runSimulator } from "./program.ts";
import { readIfThere, writeIfAllowed } from "./quick-start/kept-file.ts";

/** What it keeps beside its script goes with the next build, so it is never of another version. */
export function main(script: string): Promise<void> {
  // Compiling each schema takes longer than reading one scenario without.
  z.config({ jitless: true });
  const blank = `${script}.ledger`;
  LEDGER_FORMAT.blank =
    readIfThere(blank) ?? writeIfAllowed(blank, openDatabase(IN_MEMORY, LEDGER_FORMAT).database.serialize());
  return runSimulator(addReplayCommand);
}
