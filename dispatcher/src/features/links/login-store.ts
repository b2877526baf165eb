import { createHash, randomBytes } from "node:crypto";
import type { Ledger } from "../../core/ledger/ledger.ts";

/** A code is spent on a session; a session is what a browser's cookie holds. */
export const LIFETIME_SECONDS = { code: 15 * 60, session: 30 * 24 * 3600 } as const;
type LoginKind = keyof typeof LIFETIME_SECONDS;

const MAX_PER_OPERATOR = 100;
/** For a restored ledger, which may hold logins that have been ended since. */
export const END_ALL_LOGINS = "DELETE FROM logins";

/** Tokens are long and random, so a quick hash is enough. */
export function hashOf(token: string): string {
  return createHash("sha256").update(token).digest("base64url");
}

/** Sign-in codes and sessions, hashed. Their lives run in real time, whatever the fleet's clock does. */
export class LoginStore {
  constructor(private readonly ledger: Ledger) {}

  issue(kind: LoginKind, operator: string): string {
    const { ledger } = this;
    const token = randomBytes(24).toString("base64url");
    const expiresMs = Date.now() + LIFETIME_SECONDS[kind] * 1000;
    ledger.transact((): void => {
      ledger
        .sql(
          `DELETE FROM logins WHERE expires_ms <= ? OR hash IN
           (SELECT hash FROM logins WHERE kind = ? AND operator = ? ORDER BY expires_ms DESC LIMIT -1 OFFSET ?)`,
        )
        .run(Date.now(), kind, operator, MAX_PER_OPERATOR - 1);
      ledger.sql("INSERT INTO logins VALUES (?, ?, ?, ?)").run(hashOf(token), kind, operator, expiresMs);
    });
    return token;
  }

  operatorOf(kind: LoginKind, token: string): string | undefined {
    return this.ledger
      .sql<string>("SELECT operator FROM logins WHERE hash = ? AND kind = ? AND expires_ms > ?")
      .pluck()
      .get(hashOf(token), kind, Date.now());
  }

  end(token: string): void {
    this.ledger.sql("DELETE FROM logins WHERE hash = ?").run(hashOf(token));
  }

  endAllOf(operator: string): void {
    this.ledger.sql("DELETE FROM logins WHERE operator = ?").run(operator);
  }
}
