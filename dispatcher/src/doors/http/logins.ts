import type { ServerResponse } from "node:http";
import { because, type Reason } from "@haulbid/shared/reasons/reason";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import { parse } from "cookie";
import type { FastifyReply, FastifyRequest } from "fastify";
import type { AccessContext } from "../../features/access/access.ts";
import { hashOf, LoginStore } from "../../features/links/login-store.ts";
import { siteKey } from "../../features/links/site-key.ts";
import { HttpError } from "./http-error.ts";
import { FAILED_LOGIN_RATE, OPERATOR_RATE } from "./limits.ts";
import { RateLimit } from "./rate-limit.ts";

export interface Login {
  operator: string;
  /** Absent for a bearer token. */
  session?: string;
}

const EXPIRY_CHECK_MS = 60_000;

/** Knows who is asking, and cuts off their open streams when their login ends. */
export class Logins implements Behaviour {
  /** Browsers send a host's cookies to all of its ports, so each ledger has a name of its own. */
  readonly cookieName: string;
  private readonly store: LoginStore;
  private readonly reading = new Map<ServerResponse, Login>();
  /** Secrets that have worked go on working while someone else at their address is guessing. */
  private readonly proven = new Set<string>();
  private readonly failures = new RateLimit(FAILED_LOGIN_RATE, "request.too-many-logins");
  private readonly requests = new RateLimit(OPERATOR_RATE, "request.too-many-from-operator");

  constructor(private readonly context: AccessContext) {
    this.store = new LoginStore(context.ledger);
    this.cookieName = `haulbid-${hashOf(siteKey(context.ledger).toString("hex")).slice(0, 8)}`;
  }

  start(): Cancel[] {
    const timer = setInterval((): void => this.cutOffEndedSessions(), EXPIRY_CHECK_MS);
    return [
      (): void => clearInterval(timer),
      this.context.access.revoked.on((role, id): void => {
        if (role !== "operator") return;
        this.proven.clear();
        for (const [response, { operator }] of this.reading) if (operator === id) response.destroy();
        this.store.endAllOf(id);
      }),
    ];
  }

  /** Throws unless the request comes from an operator. */
  admit(request: FastifyRequest, reply: FastifyReply): Login {
    const login = this.identify(request);
    this.requests.spend(login.operator);
    // A command's answer is let through, since the command may be the one that ends the login.
    if (request.method === "POST") return login;
    this.reading.set(reply.raw, login);
    reply.raw.once("close", (): void => void this.reading.delete(reply.raw));
    return login;
  }

  signIn(address: string, proof: { secret: string } | { code: string }): Required<Login> {
    const operator = "code" in proof ? this.spendCode(address, proof.code) : this.checkSecret(address, proof.secret);
    return { operator, session: this.store.issue("session", operator) };
  }

  signOut(request: FastifyRequest): void {
    const session = this.sessionOf(request);
    if (session === undefined) return;
    this.store.end(session);
    this.cutOffEndedSessions();
  }

  identify(request: FastifyRequest): Login {
    const { authorization } = request.headers;
    const secret = /^Bearer +(\S+)$/i.exec(authorization ?? "")?.[1];
    if (secret !== undefined) return { operator: this.checkSecret(request.ip, secret) };
    const session = this.sessionOf(request);
    const operator = session === undefined ? undefined : this.holderOf("session", session);
    if (operator !== undefined) return { operator, session };
    throw new HttpError(401, because("login.needed"));
  }

  private sessionOf(request: FastifyRequest): string | undefined {
    return parse(request.headers.cookie ?? "")[this.cookieName];
  }

  private holderOf(kind: "code" | "session", token: string): string | undefined {
    const operator = this.store.operatorOf(kind, token);
    return operator !== undefined && this.context.access.has("operator", operator) ? operator : undefined;
  }

  private checkSecret(address: string, secret: string): string {
    const hash = hashOf(secret);
    if (!this.proven.has(hash)) this.failures.check(address);
    const holder = this.context.access.verify(secret);
    if (holder?.role !== "operator") this.refuse(address, because("login.wrong-secret"));
    this.proven.add(hash);
    return holder.id;
  }

  private spendCode(address: string, code: string): string {
    this.failures.check(address);
    const operator = this.holderOf("code", code);
    if (operator === undefined) this.refuse(address, because("login.old-link"));
    this.store.end(code);
    return operator;
  }

  private refuse(address: string, why: Reason): never {
    this.failures.spend(address);
    this.context.log.warn({ address }, "refused a login over HTTP");
    throw new HttpError(401, why);
  }

  private cutOffEndedSessions(): void {
    for (const [response, { session }] of this.reading) {
      if (session !== undefined && this.holderOf("session", session) === undefined) response.destroy();
    }
  }
}
