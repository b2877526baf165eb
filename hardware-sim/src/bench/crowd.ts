import { join } from "node:path";
import { connectOperator, type Operator } from "@haulbid/dispatcher/console/operator";
import { UserError } from "@haulbid/shared/input/errors";
import { placeAt } from "@haulbid/shared/model/place";
import type { Truck } from "@haulbid/shared/model/truck";
import { DEFAULT_FLEET } from "@haulbid/shared/protocol/topics";
import { RealClock } from "@haulbid/shared/runtime/clock";
import { MqttBus } from "@haulbid/shared/runtime/mqtt-bus";
import { Random } from "@haulbid/shared/runtime/random";
import { Signal } from "@haulbid/shared/runtime/signal";
import { openMap } from "@haulbid/shared/travel/map-file";
import { Agent } from "@haulbid/vehicle-agent/agent";
import { SqliteAgentStore } from "@haulbid/vehicle-agent/store/sqlite-agent-store";
import { startReplier } from "./bare-call.ts";
import { pointInRegion } from "./region.ts";
import { patiently, until, WARNINGS_ONLY } from "./resources.ts";

export const AGENTS = 100;
/** A shift spreads the orders over the fleet. */
const SHIFT_SECONDS = 10 * 3600;

/** A hundred agents in this process, each with its own connection and SQLite file. They bid, and do not trade. */
export class Crowd {
  /** An award has reached its truck; the ledger sends one only after its commit. */
  private readonly awarded = new Signal<[order: string]>();
  private readonly random = new Random(1);
  private readonly stops: (() => unknown)[] = [];
  private operator!: Operator;

  constructor(
    private readonly url: string,
    private readonly data: string,
  ) {}

  async start(): Promise<void> {
    this.operator = await connectOperator({ url: this.url, fleet: DEFAULT_FLEET });
    this.stops.push((): unknown => this.operator.close());
    for (let index = 0; index < AGENTS; index++) this.addAgent(`t${index}`);
    await until("the agents", async (): Promise<boolean> => {
      return (await this.operator.run("fleet.status", {})).trucks.online === AGENTS;
    });
  }

  /** Starts plain clients that reply with a real bid, and returns a real call, so that both sides move equal bytes. */
  async addRepliers(): Promise<string> {
    const log = WARNINGS_ONLY;
    const listener = new MqttBus({ url: this.url, fleet: DEFAULT_FLEET, role: "operator", id: "sampler", log });
    const heard = (["call", "bid"] as const).map(
      (kind): Promise<string> =>
        new Promise((resolve): void => void listener.on(kind, (message): void => resolve(JSON.stringify(message)))),
    );
    this.stops.push((): unknown => listener.close());
    listener.connect();
    await patiently("the broker", new Promise<void>((resolve): void => void listener.onConnect(resolve)));
    await this.timeOrder("sample");
    const [call, bid] = await patiently("a bid", Promise.all(heard));
    await listener.close();
    for (let index = 0; index < AGENTS; index++) {
      const client = await startReplier(this.url, index, bid);
      this.stops.push((): unknown => client.endAsync(true));
    }
    return call;
  }

  /** From the operator's request, through call, bids, offer, answer and commit, to the award's arrival. */
  async timeOrder(id: string): Promise<number> {
    const job = (): { lat: number; lon: number; service: number } => ({ ...pointInRegion(this.random), service: 900 });
    const order = { id, load: { kg: 500 + this.random.below(5000) }, pickup: job(), delivery: job() };
    const arrival = new Promise<number>((resolve): void => {
      const cancel = this.awarded.on((awarded): void => {
        if (awarded !== id) return;
        resolve(performance.now());
        cancel();
      });
    });
    const began = performance.now();
    await this.operator.run("order.add", { orders: [order] });
    return (await patiently(`the award of ${id}`, arrival)) - began;
  }

  /** A truck that is late once is no longer waited for, and would flatter the figures. */
  async checkAllBid(id: string): Promise<void> {
    const { events } = await this.operator.run("order.show", { id });
    const bids = events.flatMap((event): { refusal?: string }[] => ("bids" in event ? event.bids : []));
    const answers = bids.filter(({ refusal }): boolean => !refusal?.includes("did not answer")).length;
    if (answers < AGENTS) throw new UserError(`Only ${answers} agents bid in time. Try again on a quiet machine.`);
  }

  async stop(): Promise<void> {
    for (const stop of this.stops.reverse()) await stop();
  }

  private addAgent(id: string): void {
    const [clock, log, map] = [new RealClock(), WARNINGS_ONLY, openMap(undefined)];
    const shift: Truck["shift"] = [clock.now(), clock.now() + SHIFT_SECONDS];
    const truck: Truck = { id, capacity: { kg: 12_000 }, costPerKm: 1, skills: [], shift };
    const bus = new MqttBus({ url: this.url, fleet: DEFAULT_FLEET, role: "truck", id, log });
    const store = new SqliteAgentStore(join(this.data, `${id}.db`), id);
    const agent = new Agent({ truck: (): Truck => truck, map, kgPer: {}, settleMs: 0, clock, bus, log, store });
    bus.on("instruction", ({ body }): void => {
      if (body.kind === "award") this.awarded.emit(body.order.id);
    });
    agent.journey.standAt(placeAt(pointInRegion(this.random)));
    this.stops.push(
      (): void => store.close(),
      (): unknown => bus.close(),
      agent.start(),
    );
    bus.connect();
  }
}
