import { type ExecFileOptions, execFile } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { codeOf, messageOf, UserError } from "@haulbid/shared/input/errors";
import { fileError } from "@haulbid/shared/input/text-file";

const LINES_OF_FAILURE = 6;

/** Runs the slow steps of a build, and keeps what they make. */
export class Workshop {
  constructor(
    private readonly cache: string,
    readonly signal: AbortSignal,
    readonly say: (doing: string) => void,
  ) {}

  /** The cache's folder with this file, filled by `make` if need be. It appears whole or not at all. */
  async cached(name: string, file: string, make: (folder: string) => Promise<void>): Promise<string> {
    const folder = join(this.cache, name);
    if (existsSync(join(folder, file))) {
      this.say(`Found in ${folder}`);
      return folder;
    }
    const draft = this.draftOf(folder);
    try {
      await make(draft);
      // Another build may have finished first.
      if (existsSync(join(folder, file))) return folder;
      rmSync(folder, { recursive: true, force: true });
      renameSync(draft, folder);
      return folder;
    } finally {
      rmSync(draft, { recursive: true, force: true });
    }
  }

  /** Fails with the program's last words. */
  async run(program: string, args: string[], options: ExecFileOptions = {}): Promise<void> {
    try {
      await promisify(execFile)(program, args, { ...options, signal: this.signal });
    } catch (error) {
      if (codeOf(error) === "ENOENT") throw new UserError(`${program} is not installed, or not on the PATH`);
      const { stderr, killed, signal } = error as { stderr?: string; killed?: boolean; signal?: string };
      if (signal) throw new UserError(killed ? "it took too long" : `${program} was stopped by ${signal}`);
      const words = stderr?.trim() || messageOf(error).trim();
      throw new UserError(words.split("\n").slice(-LINES_OF_FAILURE).join("\n"));
    }
  }

  private draftOf(folder: string): string {
    try {
      mkdirSync(this.cache, { recursive: true });
      return mkdtempSync(`${folder}.draft-`);
    } catch (error) {
      throw fileError("keep a cache in", this.cache, error);
    }
  }
}
