import { type Database, statementCache } from "@haulbid/shared/runtime/database";
import type { Login } from "@haulbid/shared/runtime/login";
import { Signal } from "@haulbid/shared/runtime/signal";
import type { CommandContext, OperatorRole } from "../../core/command.ts";
import { hashOf, newSecret } from "./secret.ts";

export type MemberRole = "operator" | "truck" | "host";

export interface Member {
  role: MemberRole;
  id: string;
}

export interface MemberRecord extends Member {
  /** Null once revoked. */
  hash: string | null;
  /** When its secret was made or revoked, in real Unix time. */
  changedAt: number;
}

export interface Contact extends Pick<Login, "fleet" | "broker" | "certificate"> {
  /** False on an outside broker, which must be told of every change of secrets. */
  embedded: boolean;
}

export interface AccessContext extends CommandContext {
  access: Access;
  /** How trucks and operators reach this fleet. */
  contact: Contact;
}

/** The trucks, hosts and operators that may sign in, kept in the ledger's file. Only hashes of their secrets are stored. */
export class Access {
  /** A secret no longer holds: it was revoked, or a new one has taken its place. */
  readonly revoked = new Signal<[role: MemberRole, id: string]>();
  private readonly sql: ReturnType<typeof statementCache>;
  /** Asked about every message, so it is kept in memory. */
  private readonly admitted = { operator: new Set<string>(), truck: new Set<string>(), host: new Set<string>() };
  private afterCommit = (effect: () => void): void => effect();

  constructor(private readonly database: Database) {
    this.sql = statementCache(database);
    for (const { role, id, hash } of this.all()) if (hash) this.admitted[role].add(id);
  }

  /** From now on, a change that is part of one of the ledger's transactions holds only once that is stored. */
  follow(transactions: { afterCommit(effect: () => void): void }): void {
    this.afterCommit = (effect): void => transactions.afterCommit(effect);
  }

  verify(secret: string): Member | undefined {
    return this.sql<Member>("SELECT role, id FROM secrets WHERE hash = ?").get(hashOf(secret));
  }

  has(role: MemberRole, id: string): boolean {
    if (!this.database.inTransaction) return this.admitted[role].has(id);
    return this.sql("SELECT 1 FROM secrets WHERE role = ? AND id = ? AND hash IS NOT NULL").get(role, id) !== undefined;
  }

  roleOf(operator: string): OperatorRole {
    const stored = this.sql<OperatorRole>("SELECT role FROM operator_roles WHERE operator = ?").pluck().get(operator);
    return stored ?? "administrator";
  }

  setRole(operator: string, role: OperatorRole): void {
    if (role !== this.roleOf(operator)) this.sql("REPLACE INTO operator_roles VALUES (?, ?)").run(operator, role);
  }

  /** In the order in which they joined, with those who were revoked. */
  all(): MemberRecord[] {
    return this.sql<MemberRecord>("SELECT role, id, hash, changed_at AS changedAt FROM secrets ORDER BY rowid").all();
  }

  /** Returns a new secret, which takes the place of any earlier one and cannot be read again. */
  issue(role: MemberRole, id: string, secret: string = newSecret()): string {
    this.store(role, id, hashOf(secret));
    return secret;
  }

  revoke(role: MemberRole, id: string): void {
    if (this.has(role, id)) this.store(role, id, null);
  }

  private store(role: MemberRole, id: string, hash: string | null): void {
    this.sql(
      "INSERT INTO secrets VALUES (?, ?, ?, ?) ON CONFLICT (role, id) DO UPDATE SET hash = excluded.hash, changed_at = excluded.changed_at",
    ).run(role, id, hash, Math.floor(Date.now() / 1000));
    this.afterCommit((): void => {
      const had = this.admitted[role].delete(id);
      if (hash) this.admitted[role].add(id);
      if (had) this.revoked.emit(role, id);
    });
  }
}
