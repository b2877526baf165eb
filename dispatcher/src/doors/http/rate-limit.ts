import { because } from "@haulbid/shared/reasons/reason";
import { HttpError } from "./http-error.ts";

export interface Rate {
  burst: number;
  perSecond: number;
}

const MAX_CALLERS = 10_000;

/** A bucket of tokens for each caller. */
export class RateLimit {
  private readonly buckets = new Map<string, { tokens: number; atMs: number }>();

  constructor(
    private readonly rate: Rate,
    private readonly refusal: `request.too-many-${"logins" | "from-operator" | "from-address"}`,
  ) {}

  /** Throws once the caller has used up its share. */
  check(caller: string): void {
    const seconds = Math.ceil((1 - this.tokens(caller)) / this.rate.perSecond);
    if (seconds > 0) throw new HttpError(429, because(this.refusal, { seconds }), seconds);
  }

  spend(caller: string): void {
    this.check(caller);
    const tokens = this.tokens(caller) - 1;
    // Entered anew, so that the first key is the caller that has been quiet for longest.
    this.buckets.delete(caller);
    this.buckets.set(caller, { tokens, atMs: performance.now() });
    if (this.buckets.size > MAX_CALLERS) this.buckets.delete(this.buckets.keys().next().value as string);
  }

  private tokens(caller: string): number {
    const { burst, perSecond } = this.rate;
    const bucket = this.buckets.get(caller);
    return bucket ? Math.min(burst, bucket.tokens + ((performance.now() - bucket.atMs) / 1000) * perSecond) : burst;
  }
}
