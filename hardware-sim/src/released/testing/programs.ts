import { execFile } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { ROOT } from "../../system/testing/programs.ts";
import type { Program } from "../../world/shell-command.ts";

export const execute = promisify(execFile);

/** The built programs of one version. */
export class Programs {
  readonly version: string;

  /** `root` holds its package.json and dist. */
  constructor(private readonly root: string) {
    this.version = JSON.parse(readFileSync(join(root, "package.json"), "utf8")).version;
  }

  script(program: Program): string {
    return join(this.root, "dist", `${program}.js`);
  }

  /** Resolves to its standard output. A failure rejects, with its standard error. */
  async run(program: Program, ...args: string[]): Promise<string> {
    return (await execute(process.execPath, [this.script(program), ...args])).stdout;
  }
}

export const TODAY = new Programs(ROOT);
