import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "@haulbid/shared/input/errors";

/** Linux counts in hundredths of a second on every processor that Node runs on. */
const TICKS_PER_SECOND = 100;
/** Where utime, stime, cutime and cstime are among the fields that follow the name in /proc/PID/stat. */
const CPU_FIELDS = [11, 15];

export function cpuSecondsIn(stat: string): number {
  const fields = stat.split(") ")[1].split(" ");
  return fields.slice(...CPU_FIELDS).reduce((sum, ticks): number => sum + Number(ticks), 0) / TICKS_PER_SECOND;
}

/** An agent's process, with the kernel's own counts of what it and its finished children have used. */
export class MeteredAgent {
  private readonly process: ChildProcess;
  private readonly ended: Promise<unknown>;
  private log = "";

  constructor(programs: string, settings: string, env: Record<string, string>) {
    this.process = spawn(process.execPath, [join(programs, "haulbid-agent.js"), "run", "--config", settings], {
      env: { ...process.env, ...env },
      stdio: ["ignore", "ignore", "pipe", "ipc"],
    });
    this.ended = once(this.process, "close");
    this.process.stderr?.on("data", (bytes): void => {
      this.log += bytes;
    });
  }

  get cpuSeconds(): number {
    return cpuSecondsIn(this.read("stat"));
  }

  get megabytes(): number {
    return Number(/VmRSS:\s*(\d+)/.exec(this.read("status"))?.[1]) / 1024;
  }

  /** To storage, in whole pages, and to its log. */
  get bytesWritten(): number {
    return Number(/^write_bytes: (\d+)/m.exec(this.read("io"))?.[1]) + Buffer.byteLength(this.log);
  }

  throwIfEnded(): void {
    if ((this.process.exitCode ?? this.process.signalCode) !== null)
      throw new UserError(`The agent ended:\n${this.log}`);
  }

  async stop(): Promise<void> {
    this.process.kill();
    await this.ended;
  }

  private read(file: string): string {
    this.throwIfEnded();
    return readFileSync(`/proc/${this.process.pid}/${file}`, "utf8");
  }
}
