import { parseDuration } from "@haulbid/shared/input/duration";
import { UsageError } from "@haulbid/shared/input/errors";
import { parsePlace } from "@haulbid/shared/input/place-text";
import type { ClosedRoad } from "@haulbid/shared/protocol/roads";
import { addCommand, printable } from "@haulbid/shared/runtime/command-line";
import type { Command } from "commander";

interface Flags {
  config: string;
  for?: string;
  json?: boolean;
}

const EXAMPLE = "haulbid-agent report closure --config t1.json --for 2h";

async function reportClosure(where: string | undefined, flags: Flags): Promise<void> {
  const forSeconds = flags.for === undefined ? undefined : parseDuration(flags.for, "--for");
  if (forSeconds === 0) throw new UsageError("--for: give a time above 0, or leave it out to close the road for good.");
  const { readSettings } = await import("../settings.ts");
  const { askAgent } = await import("../cab/cab-socket.ts");
  const request = { kind: "closure", road: where === undefined ? undefined : parsePlace(where), forSeconds };
  const road = (await askAgent(readSettings(flags.config).database, request)) as ClosedRoad;
  const name = road.name ?? `the road ${road.id}`;
  const text = `Closed ${name} for ${flags.for ?? "good"}. The fleet hears of it as soon as the truck is in reach.`;
  process.stdout.write(`${printable(flags.json ? JSON.stringify(road) : text)}\n`);
}

export function addReportCommands(program: Command): void {
  const report = addCommand(program, "report", "Tell the running agent what the driver has found", EXAMPLE);
  addCommand(
    report,
    "closure [where]",
    "A road is closed: at lat,lon, a graph's road by its id, or else the one just ahead of the truck",
    EXAMPLE,
    "haulbid-agent report closure --config t1.json -- -33.87,151.21",
  )
    .requiredOption("--config <file>", "the settings with which the agent runs")
    .option("--for <duration>", "how long it stays closed, such as 45m or 2h (default: for good)")
    .option("--json", "print JSON")
    .action(reportClosure);
}
