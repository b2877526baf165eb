import type { Job, Order } from "../model/order.ts";
import type { Instruction } from "./mail.ts";

/** What a unit of this version can do that one of the first release cannot. A unit names its own when it greets. */
export const ABILITIES = ["details", "windows", "working-day", "edits", "overruling", "settings"] as const;
export type Ability = (typeof ABILITIES)[number];

/** The same for a dispatcher, which names its own in each welcome. A unit sends nothing that it could not read. */
export const DISPATCHER_ABILITIES = ["undo", "proofs"] as const;

/** Of a unit that tells none. */
export const FIRST_VERSION = "0.1.0";

// These are records, so that the compiler asks about each new letter and field. With null, any unit will do.

const TO_READ: Record<Instruction["kind"], Ability | null> = {
  award: null,
  withdraw: null,
  trade: null,
  leave: null,
  taken: null,
  return: null,
  condition: null,
  restore: null,
  details: "details",
  amend: "edits",
  correct: "edits",
  assign: "overruling",
  reorder: "overruling",
  lock: "overruling",
  "set-off": "overruling",
  settings: "settings",
};

const TO_KEEP_ORDER: Record<keyof Order, Ability | null> = {
  id: null,
  load: null,
  pieces: null,
  pickup: null,
  delivery: null,
  lateCostPerHour: null,
  needs: null,
  truck: null,
  minPieces: null,
  maxTrucks: null,
  priority: null,
  subcontractCost: null,
  follows: null,
};

const TO_KEEP_JOB: Record<keyof Job, Ability | null> = {
  place: null,
  service: null,
  opens: null,
  closes: null,
  windows: "windows",
  due: null,
};

function neededBy<Terms extends object>(terms: Terms, table: Record<keyof Terms, Ability | null>): Ability[] {
  return (Object.keys(terms) as (keyof Terms)[]).flatMap((field): Ability | [] => {
    return (terms[field] !== undefined && table[field]) || [];
  });
}

export function canRead(abilities: readonly string[], { kind }: Instruction): boolean {
  const needed = TO_READ[kind];
  return needed === null || abilities.includes(needed);
}

/** What a unit lacks to keep an order's terms. Without it, it would ignore a field and break the order. */
export function lackingFor(abilities: readonly string[], order: Order): Ability[] {
  if (ABILITIES.every((ability): boolean => abilities.includes(ability))) return [];
  const jobs = [order.pickup, order.delivery].flatMap((job): Ability[] => neededBy(job, TO_KEEP_JOB));
  return lacking(abilities, [...new Set([...neededBy(order, TO_KEEP_ORDER), ...jobs])]);
}

export function lacking(abilities: readonly string[], wanted: readonly Ability[] = ABILITIES): Ability[] {
  return wanted.filter((ability): boolean => !abilities.includes(ability));
}
