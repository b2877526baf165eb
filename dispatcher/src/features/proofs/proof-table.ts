import type { PictureFormat } from "@haulbid/shared/input/picture";
import type { PictureKind } from "@haulbid/shared/protocol/proof-limits";
import type { Ledger } from "../../core/ledger/ledger.ts";

/** That a picture was taken for a part of an order. */
export interface Proof {
  order: string;
  truck: string;
  part: string;
  picture: string;
  kind: PictureKind;
  time: number;
}

export type StoredProof = Proof & PictureFormat & { bytes: number };

export class ProofTable {
  constructor(private readonly sql: Ledger["sql"]) {}

  /** Oldest first. */
  ofOrder(order: string): StoredProof[] {
    return this.sql<StoredProof>(
      `SELECT order_id AS "order", truck, part, picture, kind, time, type, width, height, length(file) AS bytes
       FROM proofs JOIN pictures ON pictures.id = picture WHERE order_id = ? ORDER BY time, part, picture`,
    ).all(order);
  }

  picturesOf(order: string): string[] {
    return this.sql<string>("SELECT DISTINCT picture FROM proofs WHERE order_id = ?").pluck().all(order);
  }

  file(picture: string): Buffer {
    return this.sql<Buffer>("SELECT file FROM pictures WHERE id = ?").pluck().get(picture) as Buffer;
  }

  isFrom(truck: string, picture: string): boolean {
    return this.sql("SELECT 1 FROM proofs WHERE picture = ? AND truck = ?").get(picture, truck) !== undefined;
  }

  addPicture(id: string, { type, width, height }: PictureFormat, file: Buffer): void {
    this.sql("INSERT OR IGNORE INTO pictures VALUES (?, ?, ?, ?, ?)").run(id, type, width, height, file);
  }

  /** One that is given again, as for a delivery that is done anew, takes the later time. */
  add(proof: Proof): void {
    this.sql(
      `INSERT INTO proofs VALUES (@order, @truck, @part, @picture, @kind, @time)
       ON CONFLICT DO UPDATE SET time = max(time, excluded.time)`,
    ).run(proof);
  }

  /** The picture itself goes with its last order. */
  remove(order: string, picture: string): void {
    this.sql("DELETE FROM proofs WHERE order_id = ? AND picture = ?").run(order, picture);
    this.sql("DELETE FROM pictures WHERE id = ? AND NOT EXISTS (SELECT 1 FROM proofs WHERE picture = id)").run(picture);
  }

  forgetOrder(order: string): void {
    for (const picture of this.picturesOf(order)) this.remove(order, picture);
  }

  bytesArrived(truck: string, picture: string): number {
    const sum = this.sql<number>("SELECT total(length(data)) FROM picture_chunks WHERE truck = ? AND picture = ?");
    return sum.pluck().get(truck, picture) as number;
  }

  /** A truck has one unfinished picture at a time. */
  addChunk(truck: string, picture: string, now: number, data: Buffer): void {
    this.sql("DELETE FROM picture_chunks WHERE truck = ? AND picture != ?").run(truck, picture);
    this.sql("INSERT INTO picture_chunks VALUES (?, ?, ?, ?)").run(truck, picture, now, data);
  }

  chunksOf(truck: string): Buffer[] {
    return this.sql<Buffer>("SELECT data FROM picture_chunks WHERE truck = ? ORDER BY rowid").pluck().all(truck);
  }

  dropChunks(truck: string, picture: string): void {
    this.sql("DELETE FROM picture_chunks WHERE truck = ? AND picture = ?").run(truck, picture);
  }

  /** What a truck began to send and never finished. */
  forgetChunks(before: number): void {
    this.sql("DELETE FROM picture_chunks WHERE truck IN (SELECT truck FROM picture_chunks WHERE received_at < ?)").run(
      before,
    );
  }
}
