import type { Socket } from "node:net";
import type { Log } from "@haulbid/shared/runtime/log";
import { userName } from "@haulbid/shared/runtime/login";
import { Tally } from "@haulbid/shared/runtime/tally";
import type { Aedes, AuthenticateError, Client, ConnectPacket } from "aedes";
import type { Party } from "../../features/access/permissions.ts";
import { Account } from "./account.ts";
import { Connection } from "./connection.ts";
import { FAILED_LOGIN_DELAY_MS, MAX_FAILED_LOGINS, MAX_FILTER_LENGTH, MAX_SUBSCRIPTIONS } from "./limits.ts";

export interface GateOptions {
  fleet: string;
  holderOf(secret: string): Party | undefined;
  log: Log;
}

interface Visit {
  connection: Connection;
  /** Its CONNECT packet, until it is let in. */
  request?: ConnectPacket;
  account?: Account;
}

type Verdict = (error: AuthenticateError | null, admitted: boolean) => void;

/** Lines a minute about any one party. */
const MAX_WARNINGS = 5;
const MAX_TOPIC_SHOWN = 200;

/** Decides who comes onto the embedded broker, and what each may say and hear. */
export class Gate {
  private readonly visits = new WeakMap<Client, Visit>();
  private readonly accounts = new Map<string, Account>();
  private readonly failedLogins = new Tally();
  private readonly warnings = new Tally();

  constructor(
    private readonly aedes: Aedes,
    private readonly options: GateOptions,
    private readonly onSignedIn: (socket: Socket) => void,
  ) {
    aedes.preConnect = (client, packet, done): void => {
      // A stored session would queue without bound while its client is away.
      packet.clean = true;
      (this.visits.get(client) as Visit).request = packet;
      done(null, true);
    };
    aedes.authenticate = (client, user, secret, done): void => this.authenticate(client, user, secret, done);
    this.guardMessages();
    // Every write that was waiting for a client fails with it, and one line is enough.
    const dropped = new WeakSet<Client>();
    aedes.on("clientError", (client, error): void => {
      const party = this.accountOf(client)?.party;
      if (party && !dropped.has(client)) this.warn(party, "the broker dropped a client", error.message);
      dropped.add(client);
    });
  }

  receive(socket: Socket): void {
    const connection = new Connection(socket);
    this.visits.set(this.aedes.handle(socket), { connection });
  }

  expel({ role, id }: Party): void {
    const user = userName(this.options.fleet, role, id);
    this.accounts.get(user)?.dropAll("its secret was revoked or replaced");
    this.accounts.delete(user);
  }

  private accountOf(client: Client | null): Account | undefined {
    return client ? this.visits.get(client)?.account : undefined;
  }

  private guardMessages(): void {
    const { aedes } = this;
    const pass = aedes.authorizePublish;
    // Last wills come this way too.
    aedes.authorizePublish = (client, packet, done): void => {
      const account = this.accountOf(client);
      if (account?.mayWrite(packet.topic)) {
        packet.retain &&= account.mayRetain(packet);
        pass(client, packet, done);
      } else done(new Error(`it may not publish to ${packet.topic.slice(0, MAX_TOPIC_SHOWN)}`));
    };
    // As on Mosquitto, any filter may be asked for, and each message is judged on its way out.
    aedes.authorizeForward = (client, packet): typeof packet | null =>
      this.accountOf(client)?.mayRead(packet.topic) ? packet : null;
    const counts = new WeakMap<Client, Set<string>>();
    aedes.authorizeSubscribe = (client, subscription, done): void => {
      const filters = counts.get(client) ?? new Set();
      counts.set(client, filters);
      const fits = filters.size < MAX_SUBSCRIPTIONS && subscription.topic.length <= MAX_FILTER_LENGTH;
      if (fits) filters.add(subscription.topic);
      done(null, filters.has(subscription.topic) ? subscription : null);
    };
    aedes.on("unsubscribe", (topics, client): void => {
      for (const topic of topics) counts.get(client)?.delete(topic);
    });
  }

  private authenticate(client: Client, user: string | undefined, secret: Buffer | undefined, done: Verdict): void {
    const { fleet, holderOf } = this.options;
    const visit = this.visits.get(client) as Visit;
    const { connection, request } = visit;
    const party = secret && holderOf(secret.toString());
    if (!party || user !== userName(fleet, party.role, party.id)) {
      const cause = party ? `its user name should be ${userName(fleet, party.role, party.id)}` : "no valid secret";
      this.refuse(connection, cause, done);
      return;
    }
    const account = this.accounts.get(user) ?? new Account(fleet, party, (): void => this.noteSlowed(party));
    this.accounts.set(user, account);
    if (request?.will && !account.mayWrite(request.will.topic)) {
      this.refuse(connection, `${user} may not publish to the topic of its last will`, done);
      return;
    }
    // The dispatcher shares this process, so a long pause is no sign that it has gone.
    if (request && account.isTrusted) request.keepalive = 0;
    // So that no one can take the id of another, which would evict it.
    client.id = `${user} ${client.id}`;
    this.visits.set(client, { connection, account });
    account.add(connection);
    this.onSignedIn(connection.socket);
    done(null, true);
  }

  /** A right secret is never kept waiting: many trucks share the address of one mobile network. */
  private refuse({ socket }: Connection, cause: string, done: Verdict): void {
    const address = socket.remoteAddress ?? "";
    if (this.failedLogins.count(address) > MAX_FAILED_LOGINS) {
      setTimeout(done, FAILED_LOGIN_DELAY_MS, null, false).unref();
      return;
    }
    // Without the name that it gave, which may be a secret in the wrong field.
    this.options.log.warn({ address, cause }, "the broker refused a login");
    done(null, false);
  }

  private noteSlowed(party: Party): void {
    this.warn(party, "the broker slows a client", "it sends more than its allowance");
  }

  private warn({ role, id }: Party, message: string, cause: string): void {
    if (this.warnings.count(`${role}/${id}`) <= MAX_WARNINGS) this.options.log.warn({ [role]: id, cause }, message);
  }
}
