import type { Command } from "@haulbid/dispatcher/core/command";
import type * as z from "zod";
import type { Replay } from "../replay.ts";

/** Runs a command as the operator "anna", and lets the fleet answer it with no time passing. */
export async function ask<Args extends z.ZodType, Result>(
  replay: Replay,
  command: Command<never, Args, Result>,
  args: z.input<Args>,
): Promise<Awaited<Result>> {
  const { context } = replay.dispatcher;
  // A replay has no secrets, so no truck is revoked.
  const access = { has: (): boolean => true };
  const result = command.run(
    { ...context, access, ledger: context.ledger.for("anna") } as never,
    command.args.parse(args),
  );
  replay.network.settle();
  try {
    return await result;
  } finally {
    replay.run({ until: replay.clock.now() });
  }
}

/** Plays to that time, and leaves the clock there. */
export function playTo(replay: Replay, time: number): Replay {
  replay.clock.at(time, 0, () => {});
  return replay.run({ until: time });
}
