import type { Behaviour } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import type { FastifyInstance, FastifyReply } from "fastify";
import { Counter, collectDefaultMetrics, Gauge, Histogram, Registry } from "prom-client";
import type { DispatcherContext } from "../../core/context.ts";
import { ORDER_STATES } from "../../core/ledger/records.ts";
import { WebhookTable } from "../../features/webhooks/webhook-table.ts";

type Samples = number | [labels: Record<string, string>, value: number][];

const AUCTION_BUCKETS_SECONDS = [0.01, 0.025, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 15, 60, 600];
const MAX_ORDERS_TIMED = 10_000;

let processRegistry: Registry | undefined;

/** Its watchers cannot be stopped, so they start once, and only in a dispatcher that is scraped. */
function processMetrics(): Promise<string> {
  if (!processRegistry) {
    processRegistry = new Registry();
    collectDefaultMetrics({ register: processRegistry });
    // Gauges that are named as counters, which Prometheus's checks refuse.
    for (const kind of ["handles", "requests", "resources"])
      processRegistry.removeSingleMetric(`nodejs_active_${kind}_total`);
  }
  return processRegistry.metrics();
}

/** The fleet in numbers, for Prometheus. No figure is read by going through the history. */
export class Metrics implements Behaviour {
  private readonly registry = new Registry();
  private readonly waitingSinceMs = new Map<string, number>();
  private readonly auctions = new Histogram({
    name: "haulbid_auction_seconds",
    help: "Real time from an order's needing a truck to its award.",
    buckets: AUCTION_BUCKETS_SECONDS,
    registers: [this.registry],
  });

  constructor(
    private readonly context: DispatcherContext,
    isConnected: () => boolean,
  ) {
    const { ledger, fleet } = context;
    const webhooks = new WebhookTable(ledger.sql);
    const outboxDepth = (): number => ledger.lettersUnderWay();
    const byState = (): Samples =>
      ORDER_STATES.map((state): [{ state: string }, number] => [{ state }, ledger.orders.count(state)]);
    const behind = (): Samples =>
      webhooks
        .all()
        .map(({ id, cursor }): [{ webhook: string }, number] => [
          { webhook: id },
          Math.max(0, ledger.orders.latestEventSeq() - cursor),
        ]);
    this.add("orders", "Orders in the ledger, by state.", byState, ["state"]);
    this.add("trucks", "Trucks in the ledger.", (): number => ledger.trucks.count());
    this.add("trucks_online", "Trucks that are connected.", (): number => fleet.online().length);
    this.add("broker_connected", "1 while the link to the broker is up.", (): number => Number(isConnected()));
    this.add("outbox_depth", "Instructions that trucks have not acknowledged.", outboxDepth);
    this.add("webhook_behind", "How far the newest event is past a webhook's cursor.", behind, ["webhook"]);
    this.add("trades_total", "Trades between trucks.", (): number => ledger.counter("trades"));
    this.add("trade_saved_cost", "The cost that trades have saved.", (): number => ledger.counter("savedCost"));
  }

  start(): Cancel[] {
    const { ledger } = this.context;
    const { waitingSinceMs } = this;
    return [
      ledger.demandChanged.on((id): void => {
        waitingSinceMs.set(id, performance.now());
        if (waitingSinceMs.size > MAX_ORDERS_TIMED) waitingSinceMs.delete(waitingSinceMs.keys().next().value as string);
      }),
      ledger.awarded.on((id): void => {
        const sinceMs = waitingSinceMs.get(id);
        if (sinceMs !== undefined) this.auctions.observe((performance.now() - sinceMs) / 1000);
        waitingSinceMs.delete(id);
      }),
    ];
  }

  addRoute(app: FastifyInstance): void {
    app.get("/metrics", async (_request, reply): Promise<FastifyReply> => {
      const text = `${await this.registry.metrics()}\n${await processMetrics()}`;
      return reply.type(this.registry.contentType).send(text);
    });
  }

  /** Adds a figure that is read at each scrape. By Prometheus's custom, a name that ends in _total is a counter's. */
  private add(name: string, help: string, read: () => Samples, labelNames: string[] = []): void {
    const collect = (): void => {
      const samples = read();
      metric.reset();
      if (typeof samples === "number") metric.inc(samples);
      else for (const [labels, value] of samples) metric.inc(labels, value);
    };
    const settings = { name: `haulbid_${name}`, help, labelNames, registers: [this.registry], collect };
    const metric = name.endsWith("_total") ? new Counter(settings) : new Gauge(settings);
  }
}
