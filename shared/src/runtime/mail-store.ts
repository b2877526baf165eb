import type { Receipt } from "../protocol/mail.ts";

export interface Unsent<Body> {
  seq: number;
  body: Body;
}

/** Where a mailbox keeps its outbox and what it has seen. It shares its transactions with the owner's state. */
export interface MailStore<Body> {
  readonly stream: string;
  transaction(work: () => void): void;
  append(peer: string, body: Body): void;
  lastSeq(peer: string): number;
  /** The oldest letters that `peer` has not acknowledged. */
  unacknowledged(peer: string, limit: number): Unsent<Body>[];
  acknowledge(peer: string, seq: number): void;
  received(peer: string): Receipt | undefined;
  markReceived(peer: string, receipt: Receipt): void;
}

interface Correspondence<Body> {
  lastSeq: number;
  outbox: Unsent<Body>[];
  received?: Receipt;
}

/** For a plain replay, in which nothing crashes. */
export class MemoryMailStore<Body> implements MailStore<Body> {
  readonly stream = "memory";
  private readonly peers = new Map<string, Correspondence<Body>>();

  transaction(work: () => void): void {
    work();
  }

  append(peer: string, body: Body): void {
    const correspondence = this.with(peer);
    correspondence.outbox.push({ seq: ++correspondence.lastSeq, body });
  }

  lastSeq(peer: string): number {
    return this.with(peer).lastSeq;
  }

  unacknowledged(peer: string, limit: number): Unsent<Body>[] {
    return this.with(peer).outbox.slice(0, limit);
  }

  acknowledge(peer: string, seq: number): void {
    const correspondence = this.with(peer);
    correspondence.outbox = correspondence.outbox.filter((letter): boolean => letter.seq > seq);
  }

  received(peer: string): Receipt | undefined {
    return this.with(peer).received;
  }

  markReceived(peer: string, receipt: Receipt): void {
    this.with(peer).received = receipt;
  }

  private with(peer: string): Correspondence<Body> {
    const correspondence = this.peers.get(peer) ?? { lastSeq: 0, outbox: [] };
    this.peers.set(peer, correspondence);
    return correspondence;
  }
}
