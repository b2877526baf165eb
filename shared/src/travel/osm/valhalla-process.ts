import { type ChildProcess, spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { UserError } from "../../input/errors.ts";
import { because, type Reason } from "../../reasons/reason.ts";
import type { Manifest } from "./manifest.ts";
import { lookupConfig } from "./valhalla-config.ts";
import { valhallaModule } from "./valhalla-package.ts";

type Action = "locate" | "matrix" | "route" | "tile";

interface Question {
  lane: number;
  /** 0 searches every road, and 1 by levels. */
  config: number;
  action: Action;
  request: string;
}

/** `text` is JSON, or a tile in base64. */
interface Reply {
  lane?: number;
  text?: string;
  error?: string;
  code?: number;
  /** Why the child gave no answer. */
  why?: Reason;
}

const NO_PATH_CODE = 442;

/**
 * The whole of the child. As text it needs no file of its own, whether haulbid runs bundled or from source.
 * It calls the binding inside the package's Actor, to pass JSON on unread: parsing it twice takes longer than finding a road.
 */
const CHILD_SOURCE = `
  const [, valhallaModule, ...configs] = process.argv;
  const actors = [];
  process.title = "haulbid-map";
  process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));
  process.on("message", async ({ lane, config, action, request }) => {
    try {
      actors[config] ??= new (require(valhallaModule).Actor)(configs[config]).actor;
      const answer = await actors[config][action](request);
      process.send({ lane, text: action === "tile" ? answer.toString("base64") : answer });
    } catch (error) {
      process.send({ lane, error: error.message, code: error.code });
    }
  });`;

/**
 * Runs Valhalla in a child process, one lookup in each lane. There a crash costs only those, and a slow one can be ended.
 * In this process it would also occupy the threads that serial ports need, with a copy of its memory in each.
 */
export class ValhallaProcess {
  readonly inLevels: boolean;
  /**
   * Each lane is a thread, with its own copy of the tiles. Two let a bid search toward its places and away from them at
   * once, where the map is small enough.
   */
  readonly lanes: number;
  private child?: ChildProcess;
  private readonly freeLanes: number[];
  private readonly waiting: ((lane: number) => void)[] = [];

  constructor(
    private readonly tileFolder: string,
    private readonly manifest: Pick<Manifest, "bounds" | "inLevels">,
    private readonly timeoutMs: number,
  ) {
    this.inLevels = manifest.inLevels ?? false;
    this.lanes = this.inLevels ? 1 : 2;
    this.freeLanes = Array.from({ length: this.lanes }, (_, lane): number => lane);
  }

  /** Undefined if a route has no path. Rejects with a `UserError` if the lookup fails. */
  async ask<Answer>(action: Action, request: object, byLevels = this.inLevels): Promise<Answer | undefined> {
    const lane = this.freeLanes.pop() ?? (await new Promise<number>((take): void => void this.waiting.push(take)));
    try {
      const {
        text,
        error = "",
        code,
        why = because("text", { text: error }),
      } = await this.exchange({ lane, config: Number(byLevels), action, request: JSON.stringify(request) });
      if (text !== undefined) return action === "tile" ? (Buffer.from(text, "base64") as Answer) : JSON.parse(text);
      if (code === NO_PATH_CODE) return undefined;
      throw new UserError(because("map.lookup-failed", { why }));
    } finally {
      const next = this.waiting.shift();
      if (next) next(lane);
      else this.freeLanes.push(lane);
    }
  }

  /** The next lookup starts another. */
  stop(): void {
    this.child?.kill("SIGKILL");
    this.child = undefined;
  }

  private exchange(question: Question): Promise<Reply> {
    // Valhalla would take missing tiles for missing roads.
    if (!existsSync(this.tileFolder)) {
      return Promise.resolve({ why: because("map.replaced") });
    }
    this.child ??= this.start();
    const { child } = this;
    return new Promise((resolve): void => {
      const finish = (reply: Reply): void => {
        clearTimeout(timer);
        child.off("message", onReply).off("exit", onExit).off("error", onError);
        resolve(reply);
      };
      const onReply = (reply: Reply): void => void (reply.lane === question.lane && finish(reply));
      const onExit = (code: number | null, signal: string | null): void =>
        finish({ why: because("map.stopped", { ending: signal ?? `exit code ${code}` }) });
      const onError = ({ message }: Error): void => finish({ error: message });
      // The timer is also what keeps this process alive until the answer.
      const timer = setTimeout((): void => {
        if (this.child === child) this.stop();
        finish({ why: because("map.no-answer", { seconds: this.timeoutMs / 1000 }) });
      }, this.timeoutMs);
      child.on("message", onReply).on("exit", onExit).on("error", onError);
      child.send(question);
    });
  }

  private start(): ChildProcess {
    const configs = [false, true].map((byLevels) =>
      JSON.stringify(lookupConfig(this.tileFolder, this.manifest.bounds, byLevels)),
    );
    const child = spawn(process.execPath, ["--optimize-for-size", "-e", CHILD_SOURCE, valhallaModule(), ...configs], {
      stdio: ["ignore", "ignore", "ignore", "ipc"],
      env: { ...process.env, UV_THREADPOOL_SIZE: String(this.lanes), NODE_OPTIONS: "" },
    });
    const forget = (): void => {
      if (this.child === child) this.stop();
    };
    child.on("exit", forget).on("error", forget).unref();
    child.channel?.unref();
    return child;
  }
}
