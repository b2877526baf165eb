import { NotFoundError } from "@haulbid/shared/input/errors";
import { name } from "@haulbid/shared/model/units";
import { pictureId } from "@haulbid/shared/protocol/proof";
import { because } from "@haulbid/shared/reasons/reason";
import * as z from "zod";
import { command } from "../../core/command.ts";
import type { Ledger } from "../../core/ledger/ledger.ts";
import { requireOrder } from "../../core/ledger/order-entries.ts";
import { type DeliveryNote, deliveryNote } from "./delivery-note.ts";
import { ProofTable } from "./proof-table.ts";
import { type PictureView, picturesOf } from "./proof-views.ts";

const ofOrder = z.strictObject({ order: name });
const onePicture = z.strictObject({ order: name, picture: pictureId });

function listed(ledger: Ledger, order: string): PictureView[] {
  return picturesOf(ledger, requireOrder(ledger, order).order.id);
}

function requirePicture(ledger: Ledger, { order, picture }: z.infer<typeof onePicture>): PictureView {
  const view = listed(ledger, order).find(({ id }): boolean => id === picture);
  if (!view) throw new NotFoundError(because("proof.no-such-picture", { order })).at("picture", { quietly: true });
  return view;
}

export const proofList = command({
  about: "The signatures and photos that drivers have taken for an order, oldest first.",
  role: "read-only",
  args: ofOrder,
  run: ({ ledger }, { order }): { pictures: PictureView[] } => ({ pictures: listed(ledger, order) }),
});

export const proofGet = command({
  about: "One of an order's pictures, with its file in base64 as `data`.",
  role: "read-only",
  args: onePicture,
  run({ ledger }, args): PictureView & { data: string } {
    return { ...requirePicture(ledger, args), data: new ProofTable(ledger.sql).file(args.picture).toString("base64") };
  },
});

export const proofNote = command({
  about: "What an order's delivery note says: the deliveries and shortfalls that stand, and their pictures.",
  role: "read-only",
  args: ofOrder,
  run: ({ ledger }, { order }): DeliveryNote => deliveryNote(ledger, requireOrder(ledger, order)),
});

export const proofRemove = command({
  about: "Takes a picture off an order, for good. Other orders that it serves keep it.",
  args: onePicture,
  run({ ledger }, args): { order: string; picture: string } {
    requirePicture(ledger, args);
    ledger.transact((): void => new ProofTable(ledger.sql).remove(args.order, args.picture));
    return args;
  },
});
