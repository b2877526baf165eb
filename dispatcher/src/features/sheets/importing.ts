import { setImmediate as nextTurn } from "node:timers/promises";
import { addProblem, askingOnce, Fault, flawOf } from "./fault.ts";
import { PREVIEW_ROWS } from "./limits.ts";
import type { ImportReport, Reading } from "./report.ts";

export interface Importer<Item, Shown, Entry> {
  /** What to store, or undefined for what is known already. Throws a `Fault` for what cannot be stored. */
  prepare(item: Item, from: Omit<Reading<Item>["rows"][number], "item">): Entry | undefined;
  show(item: Item): Shown;
  /** Whether a row that `prepare` took for known will change something all the same. */
  hasEdits?(): boolean;
  /** In one transaction. Returns how many were still new. */
  store(entries: Entry[]): number;
}

const SLICE_MS = 10;

/** Checks the rows against the ledger, with pauses for the dispatcher's other work, and then stores all or none. */
export async function importRows<Item, Shown, Entry>(
  { rows, rowCount, joinedRows = 0, questions = [], stated: _stated, ...findings }: Reading<Item>,
  importer: Importer<Item, Shown, Entry>,
  check: boolean,
): Promise<ImportReport<Shown>> {
  const entries: Entry[] = [];
  const preview: ImportReport<Shown>["preview"] = [];
  const report = askingOnce(findings);
  let [good, pauseAt] = [0, 0];
  for (const { row, item, flaw } of rows) {
    if (performance.now() > pauseAt) {
      await nextTurn();
      pauseAt = performance.now() + SLICE_MS;
    }
    try {
      const entry = importer.prepare(item, { row, flaw });
      if (entry !== undefined && flaw) throw new Fault(flaw.code, flaw.why, flaw);
      if (entry !== undefined) entries.push(entry);
      if (good++ < PREVIEW_ROWS) preview.push({ row, known: entry === undefined, ...importer.show(item) });
    } catch (thrown) {
      report({ row, ...flawOf(thrown) });
    }
  }
  if (entries.length > 0 || findings.problemCount > 0 || importer.hasEdits?.()) {
    for (const question of questions) addProblem(findings, question);
  }
  findings.problems.sort((a, b): number => (a.row ?? 0) - (b.row ?? 0));
  const ok = findings.problemCount === 0;
  const imported = ok && !check;
  const added = imported ? importer.store(entries) : entries.length;
  const counts = { rows: rowCount, new: added, known: good - added, bad: rowCount - joinedRows - good };
  return { ok, imported, counts, ...findings, preview };
}
