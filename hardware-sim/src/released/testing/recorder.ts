import { connectAsync } from "mqtt";
import { expect } from "vitest";
import { eventually } from "../../system/testing/programs.ts";
import type { Json, Office } from "./office.ts";

export interface Answer {
  isRefusal: boolean;
  /** All that came back, but for the headers that a program would not read. */
  whole: Json;
  result: Json;
}

export type Door = (command: string, args: unknown) => Promise<Answer>;

export interface Exchange {
  /** A command, or a method and a path as the OpenAPI document has it. */
  operation: string;
  args?: unknown;
  isRefusal: boolean;
  answer: Json;
  /** The paths in the answer that are random, or depend on real time. */
  varies: string[];
}

async function answerOf(response: Response): Promise<Answer> {
  const result = await response.json();
  const whole = { status: response.status, type: response.headers.get("content-type"), result };
  return { isRefusal: !response.ok, whole, result };
}

export async function httpDoor(office: Office): Promise<Door> {
  return async (command, args) => answerOf(await office.post(command, args));
}

/** As the first release's protocol page tells it, with none of today's code. */
export async function mqttDoor(office: Office): Promise<Door> {
  const { id, secret } = office.login;
  const login = { username: `main/operator/${id}`, password: secret, reconnectPeriod: 0 };
  const client = await connectAsync(office.brokerUrl, login);
  office.onStop(() => client.endAsync(true));
  await client.subscribeAsync(`haulbid/v1/main/dispatcher/to-operator/${id}/reply`);
  return (command, args) =>
    new Promise((resolve) => {
      client.once("message", (_topic, payload) => {
        const whole = JSON.parse(payload.toString());
        resolve({ isRefusal: !whole.ok, whole, result: whole.result });
      });
      client.publish(`haulbid/v1/main/operator/${id}/request`, JSON.stringify({ id: command, command, args }));
    });
}

/** Puts requests to one dispatcher, and keeps its answers to be compared with another's. */
export class Recorder {
  readonly exchanges: Exchange[] = [];

  constructor(
    readonly office: Office,
    private readonly door: Door,
  ) {}

  /** `varies` names fields of the result. */
  async accepted(command: string, args: unknown = {}, ...varies: string[]): Promise<Json> {
    const answer = await this.door(command, args);
    expect.soft(answer.isRefusal, this.describe(command, args, answer)).toBe(false);
    return this.keep(command, args, answer, varies);
  }

  /** Asks again until the result has the wanted fields, as when a truck on a busy machine has bid too late. */
  async settled(command: string, args: unknown, wanted: object): Promise<void> {
    await eventually(async () => {
      const answer = await this.door(command, args);
      expect(answer.result).toMatchObject(wanted);
      this.keep(command, args, answer);
    });
  }

  async refused(command: string, args: unknown): Promise<void> {
    const answer = await this.door(command, args);
    expect.soft(answer.isRefusal, this.describe(command, args, answer)).toBe(true);
    this.keep(command, args, answer);
  }

  /** A route of HTTP that is no command. `read` makes data of an answer that is not JSON. */
  async fetched(
    operation: string,
    path: string,
    { read, ...init }: RequestInit & { read?(response: Response): Promise<Json> } = {},
  ): Promise<void> {
    const response = await this.office.fetch(path, { method: operation.split(" ")[0], ...init });
    const readable = read && response.ok ? new Response(JSON.stringify(await read(response)), response) : response;
    this.keep(operation, path, await answerOf(readable));
  }

  private describe(command: string, args: unknown, { whole }: Answer): string {
    const { version } = this.office.programs;
    return `Version ${version} answered ${command} ${JSON.stringify(args)} with ${JSON.stringify(whole)}`;
  }

  private keep(operation: string, args: unknown, { isRefusal, whole, result }: Answer, varies: string[] = []): Json {
    // Each dispatcher has taken any free ports.
    const { siteUrl, brokerUrl } = this.office;
    const answer = JSON.parse(JSON.stringify(whole).replaceAll(siteUrl, "SITE").replaceAll(brokerUrl, "BROKER"));
    // The refusal of an unknown command lists the known ones, to which later versions add.
    const [text, known] = answer.error?.split(/(?<=^command: there is no .*; use one of )/) ?? [];
    if (known)
      answer.error = { text, known: Object.fromEntries(known.split(", ").map((name: string) => [name, true])) };
    this.exchanges.push({ operation, args, isRefusal, answer, varies: varies.map((path) => `result.${path}`) });
    return result;
  }
}
