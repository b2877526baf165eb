import type { Details } from "@haulbid/shared/model/details";
import type { Action } from "@haulbid/shared/model/order";
import { distinctMeasures } from "@haulbid/shared/model/spellings";
import type { Measures } from "@haulbid/shared/model/units";
import { localZoneName } from "@haulbid/shared/model/zone";
import { deliveriesOf } from "../../core/ledger/deliveries.ts";
import type { Ledger } from "../../core/ledger/ledger.ts";
import { inState, piecesIn } from "../../core/ledger/part-table.ts";
import type { OrderRecord } from "../../core/ledger/records.ts";
import { type Course, courseOf, type PictureView, picturesOf, type Shortfall, shortfallsOf } from "./proof-views.ts";

export interface NoteEnd {
  place: string;
  address?: string;
  contact?: string;
  phone?: string;
}

export interface NotedDelivery {
  part: string;
  /** Or the subcontractor. */
  truck: string;
  driver?: string;
  pieces: number;
  loadedAt?: number;
  deliveredAt: number;
  /** Where that is not the order's present place of delivery. */
  place?: string;
  receiver?: string;
  /** The office has recorded it, and no truck has reported it. */
  byOffice: boolean;
}

/** It is for the customer, so it holds no money and none of the office's notes. */
export interface DeliveryNote extends Pick<Details, "customer" | "goods"> {
  order: string;
  now: number;
  timeZone: string;
  pickup: NoteEnd;
  delivery: NoteEnd;
  load: Measures;
  pieces: number;
  deliveredPieces: number;
  cancelled: boolean;
  /** Only those that stand, oldest first. */
  deliveries: NotedDelivery[];
  shortfalls: Shortfall[];
  /** None that is unconfirmed, and no corrected signature that a later one has replaced. */
  pictures: PictureView[];
}

function endOf({ order, details }: OrderRecord, end: Action): NoteEnd {
  const { address, contact, phone } = details[end] ?? {};
  return { place: order[end].place.id, address, contact, phone };
}

function deliveriesIn(ledger: Ledger, { order }: OrderRecord, { parts, events }: Course): NotedDelivery[] {
  const booked = deliveriesOf(ledger, order.id);
  const delivered = inState(parts, "delivered").map((part): NotedDelivery => {
    const { truck, pieces, byOffice, subcontractCost } = part;
    const deliveredAt = part.deliveredAt as number;
    const event = events.findLast((one) => one.kind === "delivered" && one.truck === truck && one.time === deliveredAt);
    return {
      part: part.id,
      truck,
      driver:
        booked.find(({ carrier, time }): boolean => carrier === truck && time === deliveredAt)?.driver ?? undefined,
      pieces,
      loadedAt: part.loadedAt ?? undefined,
      deliveredAt,
      place: event?.kind === "delivered" ? event.place : undefined,
      receiver: part.receiver ?? undefined,
      byOffice: byOffice === "unloading" || byOffice === "both" || subcontractCost !== null,
    };
  });
  return delivered.sort((a, b): number => a.deliveredAt - b.deliveredAt);
}

function picturesToPrint(pictures: PictureView[]): PictureView[] {
  const signed = pictures.flatMap(({ kind, standing, parts }) =>
    kind === "signature" && standing === "current" ? parts : [],
  );
  const isReplaced = ({ kind, standing, parts }: PictureView): boolean =>
    kind === "signature" && standing === "corrected" && parts.every((part): boolean => signed.includes(part));
  return pictures.filter((picture): boolean => picture.standing !== "unconfirmed" && !isReplaced(picture));
}

/** From the parts as they are now, and not from the history, which keeps what was undone. */
export function deliveryNote(ledger: Ledger, record: OrderRecord): DeliveryNote {
  const { order, details, cancelled } = record;
  const course = courseOf(ledger, order.id);
  const deliveries = deliveriesIn(ledger, record, course);
  return {
    order: order.id,
    now: ledger.clock.now(),
    timeZone: localZoneName(),
    customer: details.customer,
    goods: details.goods,
    pickup: endOf(record, "pickup"),
    delivery: endOf(record, "delivery"),
    load: distinctMeasures(order.load),
    pieces: order.pieces,
    deliveredPieces: piecesIn(deliveries),
    cancelled,
    deliveries,
    shortfalls: shortfallsOf(course),
    pictures: picturesToPrint(picturesOf(ledger, order.id, course)),
  };
}
