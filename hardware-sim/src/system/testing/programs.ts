import { type ChildProcess, execFileSync, spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished, vi } from "vitest";

export const ROOT = fileURLToPath(new URL("../../../..", import.meta.url));
/** `npm run test:system` builds it first. */
export const PROGRAMS = join(ROOT, "dist");
const PATIENCE_MS = 60_000;

export interface Running {
  process: ChildProcess;
  /** Standard output and error so far. */
  output(): string;
  /** Null after a death by signal. */
  exitCode: Promise<number | null>;
}

export function eventually<Result>(check: () => Result | Promise<Result>): Promise<Result> {
  return vi.waitFor(check, { timeout: PATIENCE_MS, interval: 50 });
}

export function scratchFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), "haulbid-test-"));
  onTestFinished((): void => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs a command from the project's root, for at most the length of the test. */
export function runCommand(command: string, args: string[]): Running {
  const child = spawn(command, args, { cwd: ROOT, stdio: ["ignore", "pipe", "pipe"] });
  let output = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.setEncoding("utf8").on("data", (text): void => {
      output += text;
    });
  }
  const exitCode = new Promise<number | null>((resolve): void => void child.on("close", resolve));
  onTestFinished(async (): Promise<void> => {
    child.kill();
    await exitCode;
  });
  return { process: child, output: (): string => output, exitCode };
}

export function runBuilt(program: string, ...args: string[]): Running {
  return runCommand(process.execPath, [join(PROGRAMS, `${program}.js`), ...args]);
}

/** The ids of the running processes whose command line holds some text, such as a test's own folder. */
export function processesNaming(text: string): number[] {
  const lines = execFileSync("ps", ["-A", "-ww", "-o", "pid=,args="], { encoding: "utf8" }).split("\n");
  return lines.filter((line): boolean => line.includes(text)).map((line): number => Number.parseInt(line, 10));
}
