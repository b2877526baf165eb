import type { PictureFormat } from "@haulbid/shared/input/picture";
import { restOf } from "@haulbid/shared/model/follow-on";
import type { PictureKind } from "@haulbid/shared/protocol/proof-limits";
import type { Ledger } from "../../core/ledger/ledger.ts";
import type { OrderEvent, PartRecord } from "../../core/ledger/records.ts";
import { type Proof, ProofTable } from "./proof-table.ts";

/** The driver's page stores the pictures just before the delivery. */
const UPLOAD_SECONDS = 30;
/** From the best to the worst. */
const STANDINGS = ["current", "corrected", "unconfirmed"] as const;

export interface PictureView extends PictureFormat {
  id: string;
  kind: PictureKind;
  bytes: number;
  /** When the truck's unit stored it. */
  time: number;
  truck: string;
  parts: string[];
  /**
   * "current" belongs to a delivery or a shortfall that stands. "corrected" was taken before that was undone and
   * recorded anew. "unconfirmed" has none: it is undone, or not yet reported.
   */
  standing: (typeof STANDINGS)[number];
}

/** Pieces that reached the receiver's door and were not delivered. */
export interface Shortfall {
  /** The part of which they were pieces. */
  part: string;
  truck: string;
  time: number;
  pieces: number;
  /** Or else missing. */
  refused: boolean;
  note?: string;
}

/** An order's parts and history, read once. */
export interface Course {
  parts: PartRecord[];
  events: OrderEvent[];
}

export function courseOf(ledger: Ledger, order: string): Course {
  return { parts: ledger.partsUnder(order), events: ledger.orders.events(order) };
}

/** The history keeps a shortfall that was undone, so only one whose pieces are still apart counts. Oldest first. */
export function shortfallsOf({ parts, events }: Course): Shortfall[] {
  const rests = new Set(parts.filter(({ id, state }): boolean => id.endsWith(restOf("")) && state !== "delivered"));
  const shortfalls: Shortfall[] = [];
  for (const event of events.toReversed()) {
    if (event.kind !== "short" || event.loading) continue;
    const { truck, time, pieces, refused, note } = event;
    const rest = [...rests].findLast(
      (part): boolean =>
        part.truck === truck && part.pieces === pieces && (refused ? part.returnTo !== null : part.state === "missing"),
    );
    if (!rest) continue;
    rests.delete(rest);
    shortfalls.unshift({ part: rest.id.slice(0, -restOf("").length), truck, time, pieces, refused, note });
  }
  return shortfalls;
}

/** When a part was delivered, or fell short whole. Undefined if neither stands. */
function endOf({ truck, part }: Proof, { parts }: Course, shortfalls: Shortfall[]): number | undefined {
  const held = parts.find((one): boolean => one.id === part && one.truck === truck);
  if (held?.state === "delivered") return held.deliveredAt as number;
  // A part that fell short whole is gone from the books, where only its rest remains.
  return shortfalls.find((one): boolean => one.truck === truck && (held ? restOf(one.part) : one.part) === part)?.time;
}

function standingOf(proof: Proof, course: Course, shortfalls: Shortfall[]): PictureView["standing"] {
  const [{ truck, time }, endedAt] = [proof, endOf(proof, course, shortfalls)];
  if (endedAt === undefined) return "unconfirmed";
  const isUndoneSince = (event: OrderEvent): boolean =>
    event.kind === "recorded" &&
    (event.what === "not-delivered" || event.what === "not-short") &&
    event.truck === truck &&
    // An undoing bears the time at which it was heard of, which can be after the new delivery.
    time < Math.min(event.time, endedAt - UPLOAD_SECONDS);
  return course.events.some(isUndoneSince) ? "corrected" : "current";
}

/** Oldest first. A picture that serves several of the order's parts is listed once. */
export function picturesOf(ledger: Ledger, order: string, known?: Course): PictureView[] {
  const proofs = new ProofTable(ledger.sql).ofOrder(order);
  if (proofs.length === 0) return [];
  const course = known ?? courseOf(ledger, order);
  const shortfalls = shortfallsOf(course);
  const views = new Map<string, PictureView>();
  for (const proof of proofs) {
    const { order: _order, picture: id, part, ...facts } = proof;
    const standing = standingOf(proof, course, shortfalls);
    const view = views.get(id) ?? { id, ...facts, parts: [], standing };
    view.parts.push(part);
    if (STANDINGS.indexOf(standing) < STANDINGS.indexOf(view.standing)) view.standing = standing;
    views.set(id, view);
  }
  return [...views.values()];
}
