import { ConflictError } from "@haulbid/shared/input/errors";
import { pictureIdOf } from "@haulbid/shared/input/picture";
import type { Picture } from "@haulbid/shared/protocol/proof";
import { because } from "@haulbid/shared/reasons/reason";
import type { statementCache } from "@haulbid/shared/runtime/database";

export const MAX_WAITING_BYTES = 20_000_000;

export type TakenPicture = Pick<Picture, "kind" | "time" | "parts">;

/** The signatures and photos that the dispatcher has yet to store. */
export class PictureStore {
  constructor(private readonly sql: ReturnType<typeof statementCache>) {}

  get count(): number {
    return this.sql<number>("SELECT count(*) FROM pictures").pluck().get() as number;
  }

  /** One that already waits for the same parts is not added again. */
  add({ kind, time, parts }: TakenPicture, file: Buffer): void {
    const [id, listed] = [pictureIdOf(file), JSON.stringify(parts)];
    if (this.sql("SELECT 1 FROM pictures WHERE id = ? AND parts = ?").get(id, listed)) return;
    const waiting = this.sql<number>("SELECT total(length(file)) FROM pictures").pluck().get() as number;
    if (waiting + file.length > MAX_WAITING_BYTES)
      throw new ConflictError(because("proof.unit-full", { mb: MAX_WAITING_BYTES / 1e6 }));
    const insert = this.sql("INSERT INTO pictures (id, kind, time, parts, file) VALUES (?, ?, ?, ?, ?)");
    insert.run(id, kind, time, listed, file);
  }

  /** Signatures go first: they are small, and count for most. */
  next(): Picture | undefined {
    const row = this.sql<Omit<Picture, "parts"> & { parts: string }>(
      "SELECT seq, id, kind, time, parts, length(file) AS bytes FROM pictures ORDER BY kind = 'photo', seq LIMIT 1",
    ).get();
    return row && { ...row, parts: JSON.parse(row.parts) };
  }

  read(seq: number, offset: number, bytes: number): Buffer {
    const slice = this.sql<Buffer>("SELECT substr(file, ?, ?) FROM pictures WHERE seq = ?");
    return slice.pluck().get(offset + 1, bytes, seq) as Buffer;
  }

  drop(seq: number): void {
    this.sql("DELETE FROM pictures WHERE seq = ?").run(seq);
  }
}
