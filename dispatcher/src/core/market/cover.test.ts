import type { Order } from "@haulbid/shared/model/order";
import type { BidStep } from "@haulbid/shared/protocol/auction";
import fc from "fast-check";
import { expect, test } from "vitest";
import type { TruckBid } from "../ledger/records.ts";
import { amountsOf, cheapestCover, type Demand } from "./cover.ts";
import { Listing } from "./listing.ts";

const step = (pieces: number, price: number, trips = 1): BidStep => ({
  pieces,
  price,
  trips,
  points: ["a", null, "a", null],
});
const demandOf = (pieces: number): Demand => ({ pieces, minPieces: 1, newTrucks: Infinity, holders: [] });

const anyCase = fc
  .record({
    pieces: fc.integer({ min: 1, max: 14 }),
    minPieces: fc.integer({ min: 1, max: 4 }),
    maxTrucks: fc.option(fc.integer({ min: 1, max: 3 }), { nil: undefined, freq: 2 }),
    holders: fc.subarray(["t0"]),
    stairs: fc.array(fc.array(fc.tuple(fc.integer({ min: 1, max: 6 }), fc.nat(9), fc.nat(1)), { maxLength: 3 }), {
      minLength: 1,
      maxLength: 6,
    }),
  })
  .map(({ stairs, pieces, maxTrucks, holders, ...rest }) => {
    const minPieces = Math.min(rest.minPieces, pieces);
    const bids = stairs.map((rises, index): TruckBid => {
      let last = step(minPieces - 1, 0);
      const steps = rises.map(([more, dearer, trip], number) => {
        last = step(last.pieces + more, last.price + dearer, last.trips + (number > 0 ? trip : 0));
        return last;
      });
      return {
        truck: `t${index}`,
        steps: steps.filter((each) => each.pieces <= pieces && each.pieces >= each.trips * minPieces),
      };
    });
    const listing = new Listing({ id: "o", pieces, minPieces, maxTrucks } as Order, 1, pieces, holders);
    return { bids, listing, demand: listing.demand };
  });

/** Tries every step of every truck. */
function bruteForce(bids: TruckBid[], demand: Demand, chosen: [string, BidStep][] = []): number {
  if (bids.length > 0) {
    const [{ truck, steps }, ...rest] = bids;
    return Math.min(
      bruteForce(rest, demand, chosen),
      ...steps.map((each) => bruteForce(rest, demand, [...chosen, [truck, each]])),
    );
  }
  const sum = (field: "pieces" | "price" | "trips") => chosen.reduce((total, [, each]) => total + each[field], 0);
  const joining = chosen.filter(([truck]) => !demand.holders.includes(truck)).length;
  const allowed =
    sum("pieces") >= demand.pieces && joining <= demand.newTrucks && sum("trips") * demand.minPieces <= demand.pieces;
  return allowed ? sum("price") : Infinity;
}

test("the chosen cover is the cheapest, and its amounts keep the order's limits", () => {
  let splits = 0;
  const property = fc.property(anyCase, ({ bids, demand }) => {
    const cover = cheapestCover(bids, demand);
    expect(cover?.price ?? Infinity).toBe(bruteForce(bids, demand));
    if (!cover) return;
    const amounts = amountsOf(cover, demand);
    expect([...amounts.values()].reduce((sum, pieces) => sum + pieces)).toBe(demand.pieces);
    for (const pick of cover.picks) {
      expect(amounts.get(pick.truck)).toBeGreaterThanOrEqual(demand.minPieces);
      expect(amounts.get(pick.truck)).toBeLessThanOrEqual(pick.step.pieces);
    }
    if (cover.picks.length === 1) return;
    splits++;
    expect(cover.price).toBeLessThan(Math.min(...bids.map((bid) => bruteForce([bid], demand))));
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
  expect(splits).toBeGreaterThan(200);
});

test("a listing keeps the cheapest cover and its regret as bids come in and change", () => {
  const property = fc.property(anyCase, ({ bids, listing, demand }) => {
    const changes = [
      ...bids,
      ...bids.map(({ truck }, index) => ({ truck, steps: bids[(index + 1) % bids.length].steps })),
    ];
    for (const bid of changes) {
      listing.note(bid.truck, bid);
      const { cover } = listing;
      expect(cover?.price ?? Infinity).toBe(bruteForce(listing.bids, demand));
      if (!cover) continue;
      const main = cover.picks.reduce((most, pick) => (pick.step.pieces > most.step.pieces ? pick : most));
      expect(listing.regret).toBe(
        bruteForce(
          listing.bids.filter(({ truck }) => truck !== main.truck),
          demand,
        ) - cover.price,
      );
    }
  });
  fc.assert(property, { seed: 2, numRuns: 600 });
});

test("the lowest price per piece does not win when the other truck must come anyway", () => {
  const bids = [
    { truck: "passing", steps: [step(1, 1)] },
    { truck: "empty", steps: [step(8, 20)] },
  ];
  expect(cheapestCover(bids, demandOf(8))?.picks.map((pick) => pick.truck)).toEqual(["empty"]);
});

test("a tie goes to the lower truck id, whoever answered first", () => {
  const bids = ["b", "a", "c"].map((truck) => ({ truck, steps: [step(1, 5)] }));
  expect(cheapestCover(bids, demandOf(1))?.picks[0].truck).toBe("a");
});

test("a winner's ceiling is what the fleet would pay without it", () => {
  const listing = new Listing({ id: "o" } as Order, 1, 8, []);
  listing.note("a", { steps: [step(4, 1)] });
  listing.note("b", { steps: [step(4, 2)] });
  const cover = listing.cover ?? expect.unreachable();
  expect(listing.ceilingFor(cover, cover.picks[0])).toBeUndefined();
  listing.note("c", { steps: [step(8, 30)] });
  expect(listing.ceilingFor(cover, cover.picks[0])).toBe(28);
});
