import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Pace } from "@haulbid/shared/runtime/clock";
import { expect, onTestFinished } from "vitest";
import { Child } from "../../demo/child.ts";
import { eventually } from "../../system/testing/programs.ts";
import type { Program } from "../../world/shell-command.ts";
import type { Programs } from "./programs.ts";
import { ROAD_MAP } from "./road.ts";

// biome-ignore lint/suspicious/noExplicitAny: today's types do not describe what another version answers.
export type Json = any;

export interface OfficeOptions {
  /** An office whose files this one begins with. It must have stopped. */
  copyOf?: Office;
  /** A map folder, in place of the straight road. */
  map?: string;
  pace?: Pace;
  /** More flags for the dispatcher. */
  flags?: string[];
}

/** Ten kilometres take two real seconds. */
const SPEED = 300;

/** A folder with a map and a dispatcher's data, on which a dispatcher of any version runs. Only its doors are used. */
export class Office {
  readonly folder = mkdtempSync(join(tmpdir(), "haulbid-office-"));
  readonly data = join(this.folder, "data");
  readonly map: string;
  readonly pace: Pace;
  /** These are set by `start`. */
  programs!: Programs;
  brokerUrl!: string;
  siteUrl!: string;
  dispatcher!: Child;
  private readonly endings: (() => unknown)[] = [];
  private readonly deaths: Error[] = [];

  constructor(private readonly options: OfficeOptions = {}) {
    const { copyOf, map, pace } = options;
    this.map = map ?? join(this.folder, "map.json");
    this.pace = pace ?? copyOf?.pace ?? { start: Math.floor(Date.now() / 1000), speed: SPEED };
    if (copyOf) cpSync(copyOf.folder, this.folder, { recursive: true });
    else if (!map) writeFileSync(this.map, JSON.stringify(ROAD_MAP));
  }

  /** The first operator's. */
  get login(): { id: string; secret: string } {
    return JSON.parse(readFileSync(join(this.data, "operator.json"), "utf8"));
  }

  async start(programs: Programs): Promise<this> {
    const flags = [
      ...[`--data=${this.data}`, `--map=${this.map}`, "--port=0", "--http-port=0"],
      ...[`--clock-start=${this.pace.start}`, `--clock-speed=${this.pace.speed}`],
      ...(this.options.flags ?? []),
    ];
    this.programs = programs;
    this.dispatcher = this.spawn(programs, "haulbid", ["dispatcher", ...flags], join(this.folder, "dispatcher.log"));
    const nextAddress = async (): Promise<string> => (await this.dispatcher.nextLine()).replace(/.* /, "");
    [this.brokerUrl, this.siteUrl] = [await nextAddress(), await nextAddress()];
    this.throwIfAnyDied();
    return this;
  }

  /** A process that runs until it is stopped, or the office is. */
  spawn(programs: Programs, program: Program, args: string[], logPath: string): Child {
    const [name, command] = [`${program} ${programs.version}`, [programs.script(program), ...args]];
    const child = new Child({ name, command, logPath, onDeath: (error) => this.deaths.push(error) });
    this.onStop(() => child.stop());
    return child;
  }

  onStop(ending: () => unknown): void {
    this.endings.push(ending);
  }

  /** Stops all that runs, and leaves the files. */
  async stop(): Promise<void> {
    for (const end of this.endings.splice(0).reverse()) await end();
    this.throwIfAnyDied();
  }

  async remove(): Promise<void> {
    await this.stop().finally(() => rmSync(this.folder, { recursive: true, force: true }));
  }

  /** With the first operator's secret, unless other headers are given. */
  fetch(path: string, init: RequestInit = {}): Promise<Response> {
    const headers = init.headers ?? { authorization: `Bearer ${this.login.secret}` };
    const type = init.body ? { "content-type": "application/json" } : undefined;
    return fetch(new URL(path, this.siteUrl), { ...init, headers: { ...type, ...headers } });
  }

  post(command: string, args: unknown, secret = this.login.secret): Promise<Response> {
    const headers = { authorization: `Bearer ${secret}` };
    return this.fetch(`/api/v1/${command}`, { method: "POST", body: JSON.stringify(args), headers });
  }

  /** Rejects if it is refused. */
  async run(command: string, args: object = {}): Promise<Json> {
    const response = await this.post(command, args);
    if (!response.ok) throw new Error(`${command} was refused: ${await response.text()}`);
    return response.json();
  }

  /** Asks until the answer has the wanted fields. */
  until(command: string, args: object, wanted: object): Promise<Json> {
    return eventually(async () => {
      const answer = await this.run(command, args);
      expect(answer).toMatchObject(wanted);
      return answer;
    });
  }

  orderReaches(id: string, state: string): Promise<Json> {
    return this.until("order.show", { id }, { state });
  }

  /** How many letters the trucks have yet to acknowledge. */
  async lettersWaiting(): Promise<number> {
    return Number((await (await this.fetch("/metrics")).text()).match(/^haulbid_outbox_depth (\d+)$/m)?.[1]);
  }

  private throwIfAnyDied(): void {
    const [death] = this.deaths.splice(0);
    if (death) throw death;
  }
}

/** For the length of a test. */
export function openOffice(options?: OfficeOptions): Office {
  const office = new Office(options);
  onTestFinished(() => office.remove());
  return office;
}
