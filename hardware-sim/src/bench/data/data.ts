import { tradingPolicy } from "@haulbid/dispatcher/core/market/trading-policy";
import { DAY_SECONDS } from "@haulbid/shared/model/zone";
import { KEEPALIVE_SECONDS } from "@haulbid/shared/runtime/mqtt-link";
import { Random } from "@haulbid/shared/runtime/random";
import { Replay } from "../../replay/replay.ts";
import type { Figure } from "../figure.ts";
import { POSITION_SECONDS, positionAt } from "../positions.ts";
import { pointInRegion } from "../region.ts";
import { inScratchFolder } from "../resources.ts";
import { billedMb, carriedFor, KEEP_ALIVE, mqttBytes } from "./billing.ts";
import { busyDay } from "./busy-day.ts";
import { type LinkCounts, playOverTls } from "./real-link.ts";
import { isHeardBy, type Publication, publicationOf, recordTraffic } from "./traffic.ts";

const LIMIT_MB = 20;
const SHORT_ORDERS = 400;
/** Coverage comes and goes. */
const RECONNECT_SECONDS = 1800;
/** The real connection may carry this much of what the model says. */
const LIMIT_OF_MODEL = 1.005;

const SUBJECTS = {
  "calls and bids": ["call", "ask", "bid"],
  trading: ["invite", "plan", "proposal", "ballot", "vote", "dropped"],
  positions: ["position"],
};
const THE_REST = "routes, awards and reports";

function subjectOf({ kind }: Publication): string {
  return Object.entries(SUBJECTS).find(([, kinds]): boolean => kinds.includes(kind))?.[0] ?? THE_REST;
}

/** The size of each MQTT packet on a truck's link. What a truck sends to itself passes twice. */
function packetsOf(truck: string, day: Publication[]): number[] {
  return [
    ...day.filter(({ from }): boolean => from === truck),
    ...day.filter((publication): boolean => isHeardBy(publication, truck)),
  ].map(mqttBytes);
}

/** As if the truck never stood still. */
function positionsOf(truck: string, seconds: number): Publication[] {
  const [random, now] = [new Random(1), Date.now() / 1000];
  return Array.from({ length: Math.ceil(seconds / POSITION_SECONDS) }, (): Publication => {
    return publicationOf("position", positionAt(now, pointInRegion(random)), truck);
  });
}

const sum = (values: number[]): number => values.reduce((total, value): number => total + value, 0);

/** What the broker exchanges with all trucks together, for sizing it. */
function perOrder(traffic: Publication[], trucks: string[], orders: number): Figure[] {
  return ["calls and bids", "trading", THE_REST].flatMap((subject): Figure[] => {
    const about = traffic.filter((publication): boolean => subjectOf(publication) === subject);
    const packets = trucks.flatMap((truck): number[] => packetsOf(truck, about));
    return [
      { name: `the fleet, per order: ${subject}`, value: packets.length / orders, unit: "msgs" },
      { name: `the fleet, per order: ${subject}, as MQTT`, value: sum(packets) / orders / 1000, unit: "kB" },
    ];
  });
}

export async function measureData(_programs: string, short: boolean): Promise<Figure[]> {
  const scenario = busyDay();
  if (short) scenario.orders.length = SHORT_ORDERS;
  const replay = new Replay(scenario, { trading: tradingPolicy("normal"), seed: 1 });
  const traffic = recordTraffic(replay);
  const seconds = Math.max(DAY_SECONDS, replay.clock.now());
  const trucks = [...replay.trucks.keys()];
  const dayOf = (truck: string): Publication[] => [
    ...traffic.filter((publication): boolean => publication.from === truck || isHeardBy(publication, truck)),
    ...positionsOf(truck, seconds),
  ];
  const mbOf = (truck: string, day: Publication[]): number => billedMb(carriedFor(packetsOf(truck, day)));
  const messagesMb = trucks.map((truck): number => mbOf(truck, dayOf(truck)));
  const worst = trucks[messagesMb.indexOf(Math.max(...messagesMb))];
  const day = dayOf(worst);
  const [model, real] = [
    carriedFor(packetsOf(worst, day)),
    await inScratchFolder((data): Promise<LinkCounts> => playOverTls(data, worst, day)),
  ];
  const linkMb =
    (seconds / KEEPALIVE_SECONDS) * billedMb(KEEP_ALIVE) + (seconds / RECONNECT_SECONDS) * billedMb(real.connecting);
  const shareOf = (subject: string): Figure => {
    const about = day.filter((publication): boolean => subjectOf(publication) === subject);
    return { name: `the worst truck: ${subject}`, value: mbOf(worst, about), unit: "MB" };
  };
  const check = (name: string, field: keyof typeof model): Figure => {
    const value = real.messages[field] / model[field];
    return { name: `its day over real TLS, against the model: ${name}`, value, unit: "times", limit: LIMIT_OF_MODEL };
  };
  return [
    { name: "the day, until the last delivery", value: seconds / 3600, unit: "h" },
    { name: "the mean truck", value: sum(messagesMb) / trucks.length + linkMb, unit: "MB", limit: LIMIT_MB },
    { name: "the worst truck", value: Math.max(...messagesMb) + linkMb, unit: "MB", limit: LIMIT_MB },
    ...[...Object.keys(SUBJECTS), THE_REST].map(shareOf),
    { name: "the worst truck: keep-alives and connecting", value: linkMb, unit: "MB" },
    check("bytes", "tlsBytes"),
    check("packets", "packets"),
    ...perOrder(traffic, trucks, scenario.orders.length),
  ];
}
