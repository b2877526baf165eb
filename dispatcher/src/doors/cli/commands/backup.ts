import { addCommand, printable } from "@haulbid/shared/runtime/command-line";
import type { Command } from "commander";
import type { BackupFacts } from "../../../features/backup/backup-format.ts";
import { DEFAULT_DATA } from "../options.ts";

interface Flags {
  data: string;
  replace?: boolean;
  json?: boolean;
}

const MAX_ORDERS_NAMED = 20;

function print({ json }: Flags, result: object, lines: string[]): void {
  process.stdout.write(`${json ? JSON.stringify(result, null, 2) : lines.map(printable).join("\n")}\n`);
}

function contentsText({ orders, trucks, files }: BackupFacts): string {
  return [`the ledger (orders: ${orders}, trucks: ${trucks})`, ...files].join(", ");
}

async function runBackup(target: string, flags: Flags): Promise<void> {
  const { backUp } = await import("../../../features/backup/backup.ts");
  const { LEDGER_FORMAT } = await import("../../../features/format.ts");
  const backup = backUp(LEDGER_FORMAT, flags.data, target, flags);
  print(flags, backup, [
    `Wrote and checked ${backup.path}: ${contentsText(backup)}.`,
    "It holds secrets; keep it private.",
  ]);
}

async function runRestore(file: string, flags: Flags): Promise<void> {
  const { restore } = await import("../../../features/backup/restore.ts");
  const { LEDGER_FORMAT } = await import("../../../features/format.ts");
  const restored = restore(LEDGER_FORMAT, file, flags.data, flags);
  const { madeAt, open, setAside } = restored;
  const more = open.length > MAX_ORDERS_NAMED ? ", and more (see --json)" : "";
  const named = `${open.slice(0, MAX_ORDERS_NAMED).join(", ")}${more}`;
  print(flags, restored, [
    `Restored ${flags.data} as it was at ${new Date(madeAt * 1000).toISOString().replace(".000", "")}: ${contentsText(restored)}.`,
    ...setAside.map((path): string => `Set aside: ${path}`),
    "Start the dispatcher. It compares the ledger with each truck's route, and raises an alert where they differ. Then:",
    ...(open.length > 0
      ? [`- These orders were open, and are auctioned again. Cancel any that are done: ${named}`]
      : []),
    "- Add again the later orders that no truck has carried or is carrying.",
    "- Repeat later cancellations, closures and changes of access. A secret revoked since then works again.",
  ]);
}

export function addBackupCommands(program: Command): void {
  addCommand(
    program,
    "backup <file>",
    "Copy the ledger and the fleet's keys into one file, or a dated one in a folder; the dispatcher may be running",
    "haulbid backup --data /var/lib/haulbid /mnt/backups/",
  )
    .option("--data <dir>", "the dispatcher's folder", DEFAULT_DATA)
    .option("--replace", "replace an earlier backup of that name")
    .option("--json", "print JSON")
    .action(runBackup);
  addCommand(
    program,
    "restore <file>",
    "Put a backup into a data folder, while its dispatcher is stopped",
    "haulbid restore --data /var/lib/haulbid --replace monday.backup",
  )
    .option("--data <dir>", "the dispatcher's folder", DEFAULT_DATA)
    .option("--replace", "set aside the ledger that is there")
    .option("--json", "print JSON")
    .action(runRestore);
}
