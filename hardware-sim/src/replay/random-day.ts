import type { Place } from "@haulbid/shared/model/place";
import { Random } from "@haulbid/shared/runtime/random";
import { checkScenario, SCENARIO_FORMAT, type Scenario } from "../scenario/scenario.ts";

/** A day on a plane or a ring of one-way roads with shortcuts, using every rule that an order or a truck can have. */
export function randomDay(seed: number, size = { trucks: 5, orders: 24, seconds: 20_000 }): Scenario {
  const random = new Random(seed);
  const sometimes = <Value>(value: Value, chance = 0.3): Value | undefined =>
    random.next() < chance ? value : undefined;
  const places = Array.from(
    { length: 9 },
    (_, index): Place => ({
      id: `p${index}`,
      x: random.below(40),
      y: random.below(40),
      setup: sometimes(300),
    }),
  );
  const place = (): string => random.pick(places).id;
  const roads = places.flatMap(({ id }, index): object[] => [
    { id: `ring${index}`, from: id, to: places[(index + 1) % places.length].id, oneWay: true },
    { id: `cut${index}`, from: id, to: place(), oneWay: sometimes(true) },
  ]);
  const trucks = Array.from({ length: size.trucks }, (_, index): object => ({
    id: `t${index}`,
    capacity: { pallets: 6 + random.below(8), kg: 4000 },
    start: place(),
    end: sometimes(place(), 0.5),
    shift: sometimes([random.below(3000), 90_000]),
    costPerKm: 1 + random.below(3) / 2,
    skills: index < 2 ? ["cold"] : [],
  }));
  const orders = Array.from({ length: size.orders }, (_, index): object => {
    const announced = random.below(4) === 0 ? 0 : random.below(size.seconds);
    const pieces = 1 + random.below(14);
    const opens = announced + random.below(4000);
    return {
      id: `o${index}`,
      announced,
      load: { pallets: pieces, kg: pieces * random.below(500) },
      pieces,
      needs: sometimes(["cold"], 0.15),
      truck: sometimes(`t${Math.min(1, size.trucks - 1)}`, 0.05),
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
  return checkScenario(
    { format: SCENARIO_FORMAT, lateCostPerHour: 30, travel, places, trucks, orders },
    "a random day",
  );
}
