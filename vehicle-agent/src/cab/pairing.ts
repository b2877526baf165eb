import { createHash, createHmac, randomBytes, randomInt, timingSafeEqual } from "node:crypto";
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { fileError } from "@haulbid/shared/input/text-file";
import { StoreError } from "@haulbid/shared/runtime/store-error";
import * as z from "zod";

const FORMAT = "haulbid-pairing/1";
const CODE_DIGITS = 8;
/** At this pace, trying a hundredth of the codes takes seven months. */
const FREE_TRIES = 5;
const MS_PER_TRY = 20_000;

const storedSchema = z.object({
  format: z.literal(FORMAT),
  key: z.string().min(32),
  code: z.string().min(CODE_DIGITS),
});
type Stored = z.infer<typeof storedSchema>;

function isSame(given: string, secret: string): boolean {
  const digest = (text: string): Buffer => createHash("sha256").update(text).digest();
  return timingSafeEqual(digest(given), digest(secret));
}

/** Swaps the pairing code for a token, which holds across restarts until the code changes or `reset` is called. */
export class Pairing {
  private stored?: Stored;
  /** When all the wrong tries so far will have been forgotten, by the monotonic clock. */
  private forgottenAt = 0;

  /** The file is made when it is first needed. */
  constructor(
    private readonly path: string,
    private readonly fixedCode?: string,
  ) {}

  get code(): string {
    return this.fixedCode ?? this.load().code;
  }

  /** The limit is on all callers together, since anyone on a local network can change address. */
  pair(code: string): { token: string } | { waitSeconds: number } | undefined {
    const now = performance.now();
    const waitMs = this.forgottenAt - now - (FREE_TRIES - 1) * MS_PER_TRY;
    if (waitMs > 0) return { waitSeconds: Math.ceil(waitMs / 1000) };
    if (isSame(code.replace(/[\s-]/g, ""), this.code)) return { token: this.token() };
    this.forgottenAt = Math.max(this.forgottenAt, now) + MS_PER_TRY;
    return undefined;
  }

  admits(token: string | undefined): boolean {
    return token !== undefined && isSame(token, this.token());
  }

  /** Unpairs every phone. */
  reset(): Stored {
    const code = String(randomInt(10 ** CODE_DIGITS)).padStart(CODE_DIGITS, "0");
    const stored: Stored = { format: FORMAT, key: randomBytes(32).toString("hex"), code };
    try {
      writeFileSync(`${this.path}.new`, JSON.stringify(stored), { mode: 0o600, flush: true });
      renameSync(`${this.path}.new`, this.path);
    } catch (error) {
      throw new StoreError(fileError("write", this.path, error).message);
    }
    this.stored = stored;
    return stored;
  }

  private token(): string {
    return createHmac("sha256", this.load().key).update(this.code).digest("base64url");
  }

  private load(): Stored {
    try {
      this.stored ??= storedSchema.parse(JSON.parse(readFileSync(this.path, "utf8")));
      return this.stored;
    } catch {
      // Missing or damaged: all that is lost is that phones pair again.
      return this.reset();
    }
  }
}
