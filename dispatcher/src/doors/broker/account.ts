import type { PublishPacket } from "aedes";
import { type Party, permissionsOf, retainedTopicsOf } from "../../features/access/permissions.ts";
import { Allowance } from "./allowance.ts";
import type { Connection } from "./connection.ts";
import { BYTE_RATE, MAX_CONNECTIONS, MAX_RETAINED_BYTES, PACKET_RATE } from "./limits.ts";

function levelsOf(topic: string): string[] {
  return topic.split("/");
}

/** A call is matched once for each truck, one after the other. */
let latest = { topic: "", levels: [""] };

function matchesAny(filters: string[][], topic: string): boolean {
  if (latest.topic !== topic) latest = { topic, levels: levelsOf(topic) };
  const { levels } = latest;
  return filters.some(
    (filter): boolean =>
      filter.length === levels.length && filter.every((level, at): boolean => level === "+" || level === levels[at]),
  );
}

/** What one party may do on the broker, over all of its connections. */
export class Account {
  private readonly read: string[][];
  private readonly write: string[][];
  private readonly retained: string[];
  private readonly connections = new Set<Connection>();
  private readonly packets = new Allowance(PACKET_RATE);
  private readonly bytes = new Allowance(BYTE_RATE);

  constructor(
    fleet: string,
    readonly party: Party,
    private readonly onSlowed: () => void,
  ) {
    const { read, write } = permissionsOf(fleet, party);
    this.read = read.map(levelsOf);
    this.write = write.map(levelsOf);
    this.retained = retainedTopicsOf(fleet, party);
  }

  get isTrusted(): boolean {
    return this.party.role === "dispatcher";
  }

  mayRead(topic: string): boolean {
    return matchesAny(this.read, topic);
  }

  mayWrite(topic: string): boolean {
    return matchesAny(this.write, topic);
  }

  mayRetain({ topic, payload }: PublishPacket): boolean {
    return this.isTrusted || (this.retained.includes(topic) && payload.length <= MAX_RETAINED_BYTES);
  }

  /** Past the limit the oldest gives way: it may be one that a dead zone cut off. */
  add(connection: Connection): void {
    if (this.isTrusted) connection.trust();
    else connection.meter = (packets, bytes): number => this.spend(packets, bytes);
    this.connections.add(connection);
    connection.socket.once("close", (): boolean => this.connections.delete(connection));
    if (this.connections.size <= MAX_CONNECTIONS[this.party.role]) return;
    const [oldest] = this.connections;
    this.connections.delete(oldest);
    oldest.drop(`one ${this.party.role} may have at most ${MAX_CONNECTIONS[this.party.role]} connections`);
  }

  dropAll(cause: string): void {
    for (const connection of this.connections) connection.drop(cause);
  }

  private spend(packets: number, bytes: number): number {
    const waitMs = Math.max(this.packets.spend(packets), this.bytes.spend(bytes));
    if (waitMs > 0) this.onSlowed();
    return waitMs;
  }
}
