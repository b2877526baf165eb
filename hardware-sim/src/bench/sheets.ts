import { execFile } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { MAX_FILE_BYTES, MAX_UNPACKED_BYTES } from "@haulbid/dispatcher/features/sheets/limits";
import { workbook, workbookParts, type ZipEntry, zip } from "@haulbid/dispatcher/features/sheets/testing/workbook";
import { UserError } from "@haulbid/shared/input/errors";
import { Random } from "@haulbid/shared/runtime/random";
import { LiveFleet } from "../demo/live-fleet.ts";
import type { Figure } from "./figure.ts";
import { pointInRegion } from "./region.ts";
import { inScratchFolder } from "./resources.ts";

type Value = string | number | Date;
/** Times a command, which must print what is expected. */
type Timer = (name: string, args: string[], expected: RegExp, limit?: number) => Promise<Figure>;

const ROWS = 50_000;
const READ_LIMIT_SECONDS = 10;
const REFUSAL_LIMIT_SECONDS = 1;
const PROBE_MS = 20;
const HEADER = [
  "Order",
  "Pickup lat",
  "Pickup lon",
  "Delivery lat",
  "Delivery lon",
  "Weight (kg)",
  "Pieces",
  "Due",
  "Revenue",
  "Remark",
];

/** Every place and time differs, so that no cache helps. */
function sampleRows(): Value[][] {
  const random = new Random(1);
  const rows = Array.from({ length: ROWS }, (_, index): Value[] => {
    const angles = [pointInRegion(random), pointInRegion(random)].flatMap(({ lat, lon }): number[] => [lat, lon]);
    const due = new Date(Date.UTC(2027, 3, 1) + index * 60_000);
    const [kg, pieces, revenue] = [100.5 + random.below(9000), 1 + random.below(12), random.below(90_000) / 100];
    return [
      `A-${index}`,
      ...angles.map((angle): number => Number(angle.toFixed(5))),
      kg,
      pieces,
      due,
      revenue,
      `Gate ${index}`,
    ];
  });
  return [["Orders for April"], HEADER, ...rows];
}

function asCsv(rows: Value[][]): string {
  const textOf = (value: Value): string =>
    value instanceof Date
      ? value.toISOString().replace(/(\d+)-(\d+)-(\d+)T(.{5}).*/, "$3.$2.$1 $4")
      : String(value).replace(".", ",");
  return rows.map((row): string => `${row.map(textOf).join(";")}\r\n`).join("");
}

function swollenWorkbook(statedSize?: number): Buffer {
  const content = Buffer.alloc(MAX_UNPACKED_BYTES + 1, " ");
  const parts = workbookParts([{ name: "Orders", rows: [] }]);
  return zip(parts.map((part): ZipEntry => (part.name.includes("sheet1") ? { ...part, content, statedSize } : part)));
}

function timerFor(programs: string): Timer {
  return (name, args, expected, limit): Promise<Figure> =>
    new Promise((resolve, reject): void => {
      const start = performance.now();
      const command = [join(programs, "haulbid.js"), ...args, "--time-zone=Europe/Berlin"];
      execFile(process.execPath, command, { maxBuffer: Infinity }, (_error, stdout, stderr): void => {
        const value = (performance.now() - start) / 1000;
        if (expected.test(stdout + stderr)) resolve({ name, value, unit: "s", limit });
        else reject(new UserError(`${name}: the command printed ${(stderr + stdout).slice(0, 1000)}`));
      });
    });
}

/** The longest that the dispatcher takes to answer while `work` goes on. */
async function longestPauseMs({ operator }: LiveFleet, work: Promise<unknown>): Promise<number> {
  const ended = work.then((): boolean => true);
  let longest = 0;
  while (!(await Promise.race([ended, sleep(PROBE_MS, false)]))) {
    const start = performance.now();
    await operator.run("fleet.status", {});
    longest = Math.max(longest, performance.now() - start);
  }
  return longest;
}

async function measureImport(programs: string, data: string, file: string): Promise<Figure[]> {
  const map = { travel: { kind: "great-circle" as const, speedKmh: 40 }, places: [] };
  const pace = { start: Date.now() / 1000, speed: 1 };
  const fleet = new LiveFleet({ programs, data, port: 0, map, pace, kgPer: {}, lateCostPerHour: 100, trading: true });
  const figures: Figure[] = [];
  try {
    await fleet.start();
    const steps: [string, string[], RegExp][] = [
      ["dry run of the workbook over MQTT", ["order", "import", file, "--dry-run"], /Would add 50,000/],
      ["import of it", ["order", "import", file], /Added 50,000/],
      ["export of its orders", ["order", "export"], /^A-49999,/m],
    ];
    for (const [name, args, expected] of steps) {
      const step = timerFor(programs)(name, [...args, "--login", fleet.loginPath], expected);
      const pause = await longestPauseMs(fleet, step);
      figures.push(await step, { name: `${name}: the dispatcher's longest pause`, value: pause, unit: "ms" });
    }
    return figures;
  } finally {
    await fleet.stop();
  }
}

/** Whole commands, from the start of the process to its end. */
export function measureSheets(programs: string): Promise<Figure[]> {
  return inScratchFolder(async (folder): Promise<Figure[]> => {
    const [rows, file] = [sampleRows(), join(folder, "orders")];
    const check = (name: string, content: string | Buffer, expected: RegExp, limit: number): Promise<Figure> => {
      writeFileSync(file, content);
      return timerFor(programs)(name, ["order", "import", file, "--check", "--json"], expected, limit);
    };
    return [
      await check(
        "refuse a file past the limit",
        Buffer.alloc(MAX_FILE_BYTES + 1),
        /over the limit/,
        REFUSAL_LIMIT_SECONDS,
      ),
      await check("refuse a workbook that unpacks past it", swollenWorkbook(), /over the limit/, REFUSAL_LIMIT_SECONDS),
      await check(
        "refuse one that hides its size",
        swollenWorkbook(5000),
        /size that it states/,
        REFUSAL_LIMIT_SECONDS,
      ),
      await check("read 50,000 rows of CSV", asCsv(rows), /"A-49999"/, READ_LIMIT_SECONDS),
      await check("read 50,000 rows of XLSX", workbook(rows), /"A-49999"/, READ_LIMIT_SECONDS),
      ...(await measureImport(programs, folder, file)),
    ];
  });
}
