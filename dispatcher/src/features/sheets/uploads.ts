import { randomUUID } from "node:crypto";
import { NotFoundError, UserError } from "@haulbid/shared/input/errors";
import { because } from "@haulbid/shared/reasons/reason";
import { MAX_FILE_BYTES, MEGABYTE } from "./limits.ts";

interface Upload {
  chunks: Buffer[];
  bytes: number;
  expiry: NodeJS.Timeout;
}

const KEPT_MS = 10 * 60_000;
const MAX_UPLOADS = 64;
const MAX_CHUNKS = 4096;
const MAX_TOTAL_BYTES = 4 * MAX_FILE_BYTES;

/** Files that arrive in several messages. They are kept in memory, and the one longest unused gives way. */
export class Uploads {
  private readonly kept = new Map<string, Upload>();

  /** A chunk that comes twice is taken once. */
  append(known: string | undefined, offset: number, chunk: Buffer): { upload: string; bytes: number } {
    const id = known ?? this.begin();
    const upload = this.use(id);
    if (offset + chunk.length > MAX_FILE_BYTES || upload.chunks.length >= MAX_CHUNKS) {
      this.drop(id);
      throw new UserError(
        because("sheet.upload-too-large", { megabytes: MAX_FILE_BYTES / MEGABYTE, chunks: MAX_CHUNKS }),
      );
    }
    if (offset === upload.bytes) {
      upload.chunks.push(chunk);
      upload.bytes += chunk.length;
    } else if (offset + chunk.length !== upload.bytes || !upload.chunks.at(-1)?.equals(chunk)) {
      throw new UserError(because("sheet.upload-out-of-step", { bytes: upload.bytes })).at("offset");
    }
    this.makeRoom();
    return { upload: id, bytes: upload.bytes };
  }

  content(id: string): Buffer {
    return Buffer.concat(this.use(id).chunks);
  }

  private begin(): string {
    const id = randomUUID();
    this.kept.set(id, { chunks: [], bytes: 0, expiry: setTimeout((): void => this.drop(id), KEPT_MS).unref() });
    return id;
  }

  private use(id: string): Upload {
    const upload = this.kept.get(id);
    if (!upload) throw new NotFoundError(because("sheet.upload-unknown")).at("upload");
    upload.expiry.refresh();
    this.kept.delete(id);
    this.kept.set(id, upload);
    return upload;
  }

  private makeRoom(): void {
    let total = [...this.kept.values()].reduce((sum, { bytes }): number => sum + bytes, 0);
    for (const [id, { bytes }] of this.kept) {
      if (total <= MAX_TOTAL_BYTES && this.kept.size <= MAX_UPLOADS) return;
      this.drop(id);
      total -= bytes;
    }
  }

  private drop(id: string): void {
    clearTimeout(this.kept.get(id)?.expiry);
    this.kept.delete(id);
  }
}
