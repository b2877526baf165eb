import { randomBytes } from "node:crypto";
import { UserError } from "@haulbid/shared/input/errors";
import { MAX_MESSAGE_BYTES, type Message } from "@haulbid/shared/protocol/messages";
import type { Log } from "@haulbid/shared/runtime/log";
import type { Login } from "@haulbid/shared/runtime/login";
import { MqttBus } from "@haulbid/shared/runtime/mqtt-bus";
import type { ArgsOf, CommandName, ResultOf } from "../../features/table.ts";

export interface Operator {
  readonly fleet: string;
  /** Fails at once while the dispatcher is away, and works again when it is back. */
  run<Name extends CommandName>(command: Name, args: ArgsOf<Name>): Promise<ResultOf<Name>>;
  close(): Promise<void>;
}

interface Waiter {
  resolve(result: unknown): void;
  reject(error: Error): void;
}

const CONNECT_TIMEOUT_MS = 5000;
/** The broker retains the dispatcher's status, so it comes at once if there is one. */
const STATUS_TIMEOUT_MS = 2000;
const REPLY_TIMEOUT_MS = 15_000;
const IMPORT_TIMEOUT_MS = 120_000;

const ignore = (): void => {};
/** Failures reach the caller as errors. */
const NO_LOG: Log = { info: ignore, warn: ignore, error: ignore };

class MqttOperator implements Operator {
  private readonly bus: MqttBus;
  private readonly awaited = new Map<string, Waiter>();
  /** All of an operator's connections get all of its replies, so their requests must differ. */
  private readonly idPrefix = randomBytes(6).toString("hex");
  private lastId = 0;
  /** Why no request can be sent now. */
  private outage?: UserError;

  constructor(private readonly login: Login) {
    this.bus = new MqttBus({ ...login, role: "operator", log: NO_LOG });
    this.bus.on("reply", (reply): void => this.receive(reply));
    this.bus.on("status", ({ online }): void => this.setOutage(online ? undefined : this.noDispatcher()));
    this.bus.failed.on((cause): void => this.setOutage(this.noBroker(cause)));
  }

  get fleet(): string {
    return this.login.fleet;
  }

  connect(): Promise<void> {
    return new Promise((resolve, reject): void => {
      const finish = (): void => {
        clearTimeout(timer);
        for (const cancel of cancels) cancel();
        if (this.outage) reject(this.outage);
        else resolve();
      };
      this.outage = this.noBroker("it does not answer");
      let timer = setTimeout(finish, CONNECT_TIMEOUT_MS);
      const cancels = [
        this.bus.on("status", finish),
        this.bus.failed.on(finish),
        this.bus.onConnect((): void => {
          clearTimeout(timer);
          this.outage = this.noDispatcher();
          timer = setTimeout(finish, STATUS_TIMEOUT_MS);
        }),
      ];
      this.bus.connect();
    });
  }

  async run<Name extends CommandName>(command: Name, args: ArgsOf<Name>): Promise<ResultOf<Name>> {
    if (this.outage) throw this.outage;
    const request = { id: `${this.idPrefix}.${++this.lastId}`, command, args };
    if (Buffer.byteLength(JSON.stringify(request)) > MAX_MESSAGE_BYTES) {
      throw new UserError(`The request is over the limit of ${MAX_MESSAGE_BYTES} bytes. Send it in smaller batches.`);
    }
    const timeoutMs = command.endsWith(".import") ? IMPORT_TIMEOUT_MS : REPLY_TIMEOUT_MS;
    const timer = setTimeout((): void => {
      const advice = "Look at its log. It is safe to send the same command again.";
      this.awaited
        .get(request.id)
        ?.reject(new UserError(`The dispatcher did not answer ${command} in time. ${advice}`));
    }, timeoutMs);
    try {
      return (await new Promise((resolve, reject): void => {
        this.awaited.set(request.id, { resolve, reject });
        this.bus.send("request", request);
      })) as ResultOf<Name>;
    } finally {
      clearTimeout(timer);
      this.awaited.delete(request.id);
    }
  }

  close(): Promise<void> {
    this.setOutage(new UserError("The link to the dispatcher is closed."));
    return this.bus.close();
  }

  private receive(reply: Message<"reply">): void {
    const awaited = this.awaited.get(reply.id ?? "");
    if (reply.ok) awaited?.resolve(reply.result);
    else awaited?.reject(new UserError(reply.error));
  }

  private setOutage(outage: UserError | undefined): void {
    this.outage = outage;
    if (outage) for (const { reject } of this.awaited.values()) reject(outage);
  }

  private noBroker(cause: string): UserError {
    const { id, broker } = this.login;
    // A cause of two sentences brings its own fix.
    const fix = cause.includes(". ") ? "" : " Start `haulbid dispatcher`, or name another fleet's file with --login.";
    return new UserError(`Cannot connect to ${broker} as operator "${id}": ${cause}.${fix}`);
  }

  private noDispatcher(): UserError {
    const { broker, fleet } = this.login;
    return new UserError(`No dispatcher of fleet "${fleet}" is online at ${broker}. Start \`haulbid dispatcher\`.`);
  }
}

/** Resolves once the fleet's dispatcher is known to be online. */
export async function connectOperator(login: Login): Promise<Operator> {
  const operator = new MqttOperator(login);
  try {
    await operator.connect();
    return operator;
  } catch (error) {
    await operator.close();
    throw error;
  }
}
