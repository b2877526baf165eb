import { messageOf, UserError } from "@haulbid/shared/input/errors";
import { addCommand, numberOption } from "@haulbid/shared/runtime/command-line";
import type { Command } from "commander";

interface Flags {
  seed: number;
  days: number;
  json?: boolean;
}

async function playBadDays({ seed: first, days, json }: Flags): Promise<void> {
  const { badDay } = await import("../replay/faults/bad-day.ts");
  const { Tally } = await import("../replay/faults/tally.ts");
  const tally = new Tally();
  const violations: { seed: number; violation: string }[] = [];
  for (let seed = first; seed < first + days; seed++) {
    const replay = badDay(seed);
    try {
      tally.add(replay.run());
    } catch (error) {
      violations.push({ seed, violation: messageOf(error) });
      process.stderr.write(`Seed ${seed}: ${messageOf(error)}\n`);
    }
    replay.close();
    // Lets Ctrl-C through, and closed databases go.
    await new Promise(setImmediate);
  }
  process.stdout.write(json ? `${JSON.stringify({ days, violations, ...tally })}\n` : tally.describe());
  if (violations.length > 0) {
    throw new UserError(
      `${violations.length} of ${days} days broke a rule. Play one again with --seed ${violations[0].seed} --days 1.`,
    );
  }
  if (!json) process.stdout.write(`No rule was broken with seeds ${first} to ${first + days - 1}.\n`);
}

export function addFaultsCommand(program: Command): void {
  const about = "Play random days with faults, breakdowns and changes of mind, and check that nothing is lost";
  addCommand(program, "faults", about, "haulbid-sim faults --days 1000")
    .option("--days <n>", "how many, each with the next seed", numberOption(1, 1e7, { whole: true }), 200)
    .option("--seed <n>", "the first day's seed", numberOption(0, 2 ** 30, { whole: true }), 1)
    .option("--json", "print JSON")
    .action(playBadDays);
}
