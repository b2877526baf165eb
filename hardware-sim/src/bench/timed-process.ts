import { spawnSync } from "node:child_process";
import { UserError } from "@haulbid/shared/input/errors";

/** The time is that of the whole process, with its start and its reading and writing of files. */
export function runTimed(program: string, args: string[]): { stdout: string; seconds: number } {
  const began = performance.now();
  const { status, stdout, stderr, error } = spawnSync(program, args, { encoding: "utf8" });
  const seconds = (performance.now() - began) / 1000;
  if (status !== 0) throw new UserError(`\`${program} ${args.join(" ")}\` failed: ${error?.message ?? stderr.trim()}`);
  return { stdout, seconds };
}
