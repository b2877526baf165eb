import { UserError } from "@haulbid/shared/input/errors";
import { checkPicture, checkPictureBytes, pictureIdOf } from "@haulbid/shared/input/picture";
import type { PictureChunk, PictureReceipt } from "@haulbid/shared/protocol/proof";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import { textOf } from "@haulbid/shared/reasons/words";
import type { Ledger } from "../../core/ledger/ledger.ts";
import { ProofTable } from "./proof-table.ts";

export const MAX_PICTURES_PER_ORDER = 100;

/** By its history too, since a part that was not loaded at all, or was handed back, is gone. */
function hasCarried(ledger: Ledger, truck: string, order: string): boolean {
  if (!ledger.orders.terms(order) || ledger.rootOf(order) !== order) return false;
  return (
    ledger.partsUnder(order).some((part): boolean => part.truck === truck) ||
    ledger.orders
      .events(order)
      .some((event) => (event.kind === "collected" || event.kind === "short") && event.truck === truck)
  );
}

/** One chunk from one truck. */
class Intake {
  private readonly table: ProofTable;
  /** By the order: why the picture cannot be its proof. */
  private readonly refusals = new Map<string, Reason>();

  constructor(
    private readonly ledger: Ledger,
    private readonly truck: string,
    private readonly chunk: PictureChunk,
  ) {
    this.table = new ProofTable(ledger.sql);
  }

  take(): Pick<PictureReceipt, "stored" | "refusal"> {
    const { ledger, table, truck, chunk, refusals } = this;
    const orders = new Set(chunk.parts.map(({ order }): string => order));
    for (const order of orders) this.check(order);
    try {
      const stored = refusals.size < orders.size ? this.store() : undefined;
      if (stored !== undefined && stored < chunk.bytes) return { stored };
    } catch (error) {
      if (!(error instanceof UserError)) throw error;
      for (const order of orders) refusals.set(order, error.why);
    }
    table.dropChunks(truck, chunk.id);
    const { id: picture, kind, parts } = chunk;
    // A clock that runs ahead must not date it in the future.
    const time = Math.min(chunk.time, ledger.clock.now());
    for (const part of parts) if (!refusals.has(part.order)) table.add({ ...part, truck, picture, kind, time });
    for (const [order, why] of refusals) this.alert(order, why);
    const [why] = refusals.values();
    return refusals.size < orders.size ? { stored: chunk.bytes } : { stored: 0, refusal: textOf(why) };
  }

  private check(order: string): void {
    const pictures = this.table.picturesOf(order);
    if (!hasCarried(this.ledger, this.truck, order)) this.refusals.set(order, because("proof.not-carried"));
    else if (pictures.length >= MAX_PICTURES_PER_ORDER && !pictures.includes(this.chunk.id))
      this.refusals.set(order, because("proof.order-full", { most: MAX_PICTURES_PER_ORDER }));
  }

  /** Returns how many of its bytes are stored now. */
  private store(): number {
    const { ledger, table, truck } = this;
    const { id, bytes, offset, data } = this.chunk;
    checkPictureBytes(bytes);
    if (table.isFrom(truck, id)) return bytes;
    let stored = table.bytesArrived(truck, id);
    if (offset === stored && data !== "") {
      const more = Buffer.from(data, "base64");
      table.addChunk(truck, id, ledger.clock.now(), more);
      stored += more.length;
    }
    if (stored < bytes) return stored;
    const file = Buffer.concat(table.chunksOf(truck));
    if (file.length !== bytes || pictureIdOf(file) !== id) throw new UserError(because("proof.damaged"));
    table.addPicture(id, checkPicture(file), file);
    return bytes;
  }

  private alert(id: string, cause: Reason): void {
    const { ledger, truck } = this;
    const why = because("proof.not-kept", { order: id, why: cause });
    const order = ledger.orders.terms(id) ? ledger.rootOf(id) : undefined;
    ledger.alerts.raise({ kind: "mismatch", time: ledger.clock.now(), truck, order, why });
  }
}

/** Stores a chunk, and with the last one the picture. The receipt may be sent once this has returned. */
export function takeChunk(ledger: Ledger, truck: string, chunk: PictureChunk): PictureReceipt {
  const receipt = { seq: chunk.seq, id: chunk.id, stored: 0 };
  ledger.transact((): void => void Object.assign(receipt, new Intake(ledger, truck, chunk).take()));
  return receipt;
}
