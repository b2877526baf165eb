import { connectOperator, type Operator } from "@haulbid/dispatcher/doors/cli/operator";
import type { Login } from "@haulbid/shared/runtime/login";
import { MqttBus } from "@haulbid/shared/runtime/mqtt-bus";
import { Random } from "@haulbid/shared/runtime/random";
import { Signal } from "@haulbid/shared/runtime/signal";
import { startReplier } from "./bare-call.ts";
import { CAPACITY, type CrowdAgent, startAgent } from "./crowd-agent.ts";
import type { Hub } from "./hub.ts";
import { orderInRegion, pointInRegion } from "./region.ts";
import { connected, patiently, until, WARNINGS_ONLY } from "./resources.ts";
import { openSlowLink } from "./slow-link.ts";

export interface CrowdOptions {
  agents: number;
  trades: boolean;
  /** Each way, between an agent and the broker. */
  delayMs?: number;
  /** Of the square in which the trucks stand. */
  sideKm?: number;
}

/** Many agents in this process, and the operator who gives them orders. */
export class Crowd {
  readonly members: CrowdAgent[] = [];
  /** Calls to the whole fleet; one may hold several orders. */
  calls = 0;
  /** Connections that failed or broke. */
  outages = 0;
  /** An award has reached its truck; the ledger sends one only after its commit. */
  readonly awarded = new Signal<[order: string]>();
  private readonly random = new Random(1);
  private readonly stops: (() => unknown)[] = [];

  private constructor(
    private readonly hub: Hub,
    readonly operator: Operator,
  ) {}

  /** Connects the agents, for as long as `work` takes. Their databases go into `data`. */
  static async during<Result>(
    hub: Hub,
    data: string,
    options: CrowdOptions,
    work: (crowd: Crowd) => Promise<Result>,
  ): Promise<Result> {
    const crowd = new Crowd(hub, await connectOperator(hub.login));
    try {
      await crowd.start(data, options);
      return await work(crowd);
    } finally {
      await Promise.all(crowd.stops.map((stop): unknown => stop()));
      await crowd.operator.close();
    }
  }

  /** From the operator's request, through call, bids, offer, answer and commit, to the award's arrival. */
  async timeOrder(id: string): Promise<number> {
    const arrival = new Promise<number>((resolve): void => {
      const cancel = this.awarded.on((awarded): void => {
        if (awarded !== id) return;
        resolve(performance.now());
        cancel();
      });
    });
    const began = performance.now();
    await this.operator.run("order.add", { orders: [orderInRegion(id, this.random)] });
    return (await patiently(`the award of ${id}`, arrival)) - began;
  }

  /**
   * Starts as many plain clients as there are agents, and gives what times one call to them.
   * The call and the replies are copies of a real call and bid, so that both sides move equal bytes.
   */
  async bareTimer(): Promise<() => Promise<number>> {
    const [call, bid] = await this.sampleCallAndBid();
    const address = await this.hub.ask("startBareBroker");
    for (const index of this.members.keys()) {
      const client = await startReplier(address, index, bid);
      this.stops.push((): unknown => client.endAsync(true));
    }
    return (): Promise<number> => this.hub.ask("timeBareCall", call, this.members.length);
  }

  /** How many trucks let the call for an order pass. One that is late is no longer waited for, which flatters times. */
  async silentOn(id: string): Promise<number> {
    const { events } = await this.operator.run("order.show", { id });
    const bids = events.flatMap((event): { refusal?: string }[] => ("bids" in event ? event.bids : []));
    return bids.filter(({ refusal = "" }): boolean => /did not answer|offline/.test(refusal)).length;
  }

  private async sampleCallAndBid(): Promise<string[]> {
    const listener = new MqttBus({ ...this.hub.login, role: "operator", log: WARNINGS_ONLY });
    const heard = (["call", "bid"] as const).map(
      (kind): Promise<string> =>
        new Promise((resolve): void => void listener.on(kind, (message): void => resolve(JSON.stringify(message)))),
    );
    try {
      await connected(listener);
      await this.timeOrder("sample");
      return await patiently("a bid", Promise.all(heard));
    } finally {
      await listener.close();
    }
  }

  private async start(data: string, { agents, trades, delayMs, sideKm }: CrowdOptions): Promise<void> {
    const link = delayMs ? await openSlowLink(this.hub.login.broker, delayMs) : undefined;
    if (link) this.stops.push(link.close);
    for (let index = 0; index < agents; index++) {
      const { settings } = await this.operator.run("truck.add", { id: `t${index}`, capacity: CAPACITY });
      const login = { ...(settings as Login), ...(link && { broker: link.url }) };
      const member = startAgent(login, data, pointInRegion(this.random, sideKm), trades);
      member.bus.on(
        "instruction",
        ({ body }): void => void (body.kind === "award" && this.awarded.emit(body.order.id)),
      );
      member.bus.failed.on((): void => void this.outages++);
      this.members.push(member);
      this.stops.push(member.stop);
    }
    this.members[0].bus.on("call", (): void => void this.calls++);
    await until("the agents", async (): Promise<boolean> => {
      return (await this.operator.run("fleet.status", {})).trucks.online === agents;
    });
  }
}
