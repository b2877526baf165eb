import { tradingPolicy } from "@haulbid/dispatcher/market/trading-policy";
import { Random } from "@haulbid/shared/runtime/random";
import { checkScenario, SCENARIO_FORMAT, type Scenario } from "../../scenario/scenario.ts";
import { Replay } from "../replay.ts";

/** Places on a plane where a kilometre takes a minute, named by their coordinates: "10" or "10,5". */
export function onPlane(
  trucks: Record<string, unknown>[],
  orders: Record<string, unknown>[],
  rest: object = {},
): Scenario {
  const job = (value: unknown) => (typeof value === "string" ? { place: value } : (value as { place: string }));
  const fullTrucks = trucks.map((truck, index) => ({
    id: `t${index + 1}`,
    capacity: { pallets: 10 },
    start: "0",
    ...truck,
  }));
  const fullOrders = orders.map(({ pallets = 1, from, to, ...order }, index) => ({
    id: `o${index + 1}`,
    load: { pallets },
    pieces: pallets,
    pickup: job(from),
    delivery: job(to),
    ...order,
  }));
  const ids = [
    ...fullTrucks.flatMap((truck) => [truck.start, (truck as { end?: string }).end ?? "0"]),
    ...fullOrders.flatMap((order) => [order.pickup.place, order.delivery.place]),
  ];
  const places = [...new Set(ids)].map((id) => ({ id, x: Number(id.split(",")[0]), y: Number(id.split(",")[1] ?? 0) }));
  const travel = { kind: "plane", speedKmh: 60 };
  return checkScenario(
    { format: SCENARIO_FORMAT, travel, places, trucks: fullTrucks, orders: fullOrders, ...rest },
    "test",
  );
}

/** A day on a plane or a ring of one-way roads with shortcuts, using every rule that an order or a truck can have. */
export function randomDay(seed: number): Scenario {
  const random = new Random(seed);
  const sometimes = <Value>(value: Value, chance = 0.3) => (random.next() < chance ? value : undefined);
  const places = Array.from({ length: 9 }, (_, index) => ({
    id: `p${index}`,
    x: random.below(40),
    y: random.below(40),
    setup: sometimes(300),
  }));
  const place = () => random.pick(places).id;
  const roads = places.flatMap(({ id }, index) => [
    { id: `ring${index}`, from: id, to: places[(index + 1) % places.length].id, oneWay: true },
    { id: `cut${index}`, from: id, to: place(), oneWay: sometimes(true) },
  ]);
  const trucks = Array.from({ length: 5 }, (_, index) => ({
    id: `t${index}`,
    capacity: { pallets: 6 + random.below(8), kg: 4000 },
    start: place(),
    end: sometimes(place(), 0.5),
    shift: sometimes([random.below(3000), 90_000]),
    costPerKm: 1 + random.below(3) / 2,
    skills: index < 2 ? ["cold"] : [],
  }));
  const orders = Array.from({ length: 24 }, (_, index) => {
    const announced = random.below(4) === 0 ? 0 : random.below(20_000);
    const pieces = 1 + random.below(14);
    const opens = announced + random.below(4000);
    return {
      id: `o${index}`,
      announced,
      load: { pallets: pieces, kg: pieces * random.below(500) },
      pieces,
      needs: sometimes(["cold"], 0.15),
      truck: sometimes("t1", 0.05),
      minPieces: sometimes(Math.min(pieces, 3), 0.2),
      maxTrucks: sometimes(1 + random.below(2), 0.2),
      pickup: { place: place(), service: random.below(900), window: sometimes([opens, opens + 15_000]) },
      delivery: {
        place: place(),
        service: random.below(900),
        window: sometimes([opens, opens + 30_000]),
        due: sometimes(opens + 9000, 0.6),
      },
    };
  });
  const travel = seed % 2 ? { kind: "graph", speedKmh: 70, roads } : { kind: "plane", speedKmh: 50 };
  return checkScenario({ format: SCENARIO_FORMAT, lateCostPerHour: 30, travel, places, trucks, orders }, "test");
}

export function replayOf(scenario: Scenario, trading = false, seed = 1): Replay {
  return new Replay(scenario, { trading: trading ? tradingPolicy("quick") : undefined, seed });
}

/** Pieces of an order that each truck delivered. */
export function carriers(replay: Replay, order: string): Record<string, number> {
  const pieces: Record<string, number> = {};
  for (const { id, visits } of replay.outcome().trucks) {
    for (const job of visits.flatMap((visit) => visit.jobs)) {
      if (job.order === order && job.action === "delivery") pieces[id] = (pieces[id] ?? 0) + job.pieces;
    }
  }
  return pieces;
}
