import { readFileSync } from "node:fs";
import type { Socket } from "node:net";

/** Strangers and operators over HTTP, strangers on the broker, and all else that needs a file. */
const SHARES_OF_FILES = 4;

function openFileLimit(): number {
  try {
    return Number(/^Max open files +(\d+)/m.exec(readFileSync("/proc/self/limits", "utf8"))?.[1] ?? Infinity);
  } catch {
    return Infinity;
  }
}

/** The same for a TLS socket and for the plain one under it. */
function keyOf({ remoteAddress, remotePort, localAddress, localPort }: Socket): string {
  return `${remoteAddress} ${remotePort} ${localAddress} ${localPort}`;
}

/**
 * Bounds some connections without ever refusing a new one: when it is full, whoever holds the most loses their
 * oldest. So those who only hold connections open push out their own.
 */
export class Crowd {
  private readonly most: number;
  private readonly byHolder = new Map<string, Map<string, Socket>>();
  private readonly holders = new Map<string, string>();

  constructor(most: number) {
    this.most = Math.min(most, Math.floor(openFileLimit() / SHARES_OF_FILES));
  }

  enter(socket: Socket, holder: string): void {
    const key = keyOf(socket);
    if (socket.destroyed || this.byHolder.get(this.holders.get(key) ?? holder)?.get(key) === socket) return;
    this.remove(key);
    this.holders.set(key, holder);
    this.byHolder.set(holder, (this.byHolder.get(holder) ?? new Map()).set(key, socket));
    socket.once("close", (): void => {
      if (this.byHolder.get(holder)?.get(key) === socket) this.remove(key);
    });
    if (this.holders.size > this.most) this.makeRoom();
  }

  leave(socket: Socket): void {
    this.remove(keyOf(socket));
  }

  private remove(key: string): void {
    const holder = this.holders.get(key);
    if (holder === undefined) return;
    const held = this.byHolder.get(holder);
    held?.delete(key);
    if (held?.size === 0) this.byHolder.delete(holder);
    this.holders.delete(key);
  }

  private makeRoom(): void {
    let largest = new Map<string, Socket>();
    for (const held of this.byHolder.values()) if (held.size > largest.size) largest = held;
    const [[key, oldest]] = largest;
    this.remove(key);
    oldest.destroy();
  }
}
