import { type ChildProcess, spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { UserError } from "../../input/errors.ts";
import type { Bounds } from "../bounds.ts";
import { lookupConfig } from "./valhalla-config.ts";
import { valhallaModule } from "./valhalla-package.ts";

type Action = "locate" | "matrix" | "route";

interface Reply {
  answer?: unknown;
  error?: string;
  code?: number;
}

const NO_PATH_CODE = 442;

/** The whole of the child. As text it needs no file of its own, whether haulbid runs bundled or from source. */
const CHILD_SOURCE = `
  const [, valhallaModule, config] = process.argv;
  let actor;
  process.title = "haulbid-map";
  process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
  process.on("message", async ({ action, request }) => {
    try {
      actor ??= new (require(valhallaModule).Actor)(config);
      process.send({ answer: await actor[action](request) });
    } catch (error) {
      process.send({ error: error.message, code: error.code });
    }
  });`;

/**
 * Runs Valhalla in a child process, one lookup at a time. There a crash costs one lookup, and a slow one can be ended.
 * In this process it would also occupy the threads that serial ports need, with a copy of its memory in each.
 */
export class ValhallaProcess {
  private child?: ChildProcess;
  private lastInLine: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly tileFolder: string,
    private readonly bounds: Bounds,
    private readonly timeoutMs: number,
  ) {}

  /** Undefined if a route has no path. Rejects with a `UserError` if the lookup fails. */
  ask<Answer>(action: Action, request: object): Promise<Answer | undefined> {
    const answer = this.lastInLine.then(async (): Promise<Answer | undefined> => {
      const { answer, error, code } = await this.exchange(action, request);
      if (error !== undefined && code !== NO_PATH_CODE) throw new UserError(`the map lookup failed: ${error}`);
      return answer as Answer | undefined;
    });
    this.lastInLine = answer.catch((): void => {});
    return answer;
  }

  /** The next lookup starts another. */
  stop(): void {
    this.child?.kill("SIGKILL");
    this.child = undefined;
  }

  private exchange(action: Action, request: object): Promise<Reply> {
    // Valhalla would take missing tiles for missing roads.
    if (!existsSync(this.tileFolder)) {
      return Promise.resolve({ error: "the map was rebuilt or removed while in use. Restart to load it again" });
    }
    this.child ??= this.start();
    const { child } = this;
    return new Promise((resolve): void => {
      const finish = (reply: Reply): void => {
        clearTimeout(timer);
        child.off("message", finish).off("exit", onExit).off("error", onError);
        resolve(reply);
      };
      const onExit = (code: number | null, signal: string | null): void =>
        finish({ error: `Valhalla stopped with ${signal ?? `exit code ${code}`}` });
      const onError = ({ message }: Error): void => finish({ error: message });
      // The timer is also what keeps this process alive until the answer.
      const timer = setTimeout((): void => {
        this.stop();
        finish({ error: `no answer came within ${this.timeoutMs / 1000} s. A map of a smaller region is quicker` });
      }, this.timeoutMs);
      child.on("message", finish).on("exit", onExit).on("error", onError);
      child.send({ action, request });
    });
  }

  private start(): ChildProcess {
    const config = JSON.stringify(lookupConfig(this.tileFolder, this.bounds));
    const child = spawn(process.execPath, ["--optimize-for-size", "-e", CHILD_SOURCE, valhallaModule(), config], {
      stdio: ["ignore", "ignore", "ignore", "ipc"],
      env: { ...process.env, UV_THREADPOOL_SIZE: "1", NODE_OPTIONS: "" },
    });
    const forget = (): void => {
      if (this.child === child) this.stop();
    };
    child.on("exit", forget).on("error", forget).unref();
    child.channel?.unref();
    return child;
  }
}
