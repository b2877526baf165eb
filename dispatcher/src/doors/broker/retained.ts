import { Readable } from "node:stream";
import type { Aedes, PublishPacket } from "aedes";

function matches(filter: string[], topic: string[]): boolean {
  const levels = filter.at(-1) === "#" ? filter.slice(0, -1) : filter;
  const fits = levels === filter ? topic.length === levels.length : topic.length >= levels.length;
  return fits && levels.every((level, index): boolean => level === "+" || level === topic[index]);
}

/**
 * aedes tries every filter of a subscription on every retained message, so a fleet that connects costs the square of
 * its size. This keeps them by kind, the topic's last level, and no truck subscribes to the kind that each truck leaves.
 */
export function keepRetainedByKind(aedes: Aedes): void {
  const byKind = new Map<string, Map<string, PublishPacket>>();
  const kindOf = (topic: string): string => topic.slice(topic.lastIndexOf("/") + 1);
  function* matching(filters: string[]): Iterable<PublishPacket> {
    for (const filter of filters) {
      const [kind, levels] = [kindOf(filter), filter.split("/")];
      for (const packets of ["+", "#"].includes(kind) ? byKind.values() : [byKind.get(kind) ?? []]) {
        for (const [topic, packet] of packets) if (matches(levels, topic.split("/"))) yield packet;
      }
    }
  }
  Object.assign((aedes as Aedes & { persistence: object }).persistence, {
    async storeRetained(packet: PublishPacket): Promise<void> {
      const { topic, payload } = packet;
      const packets = byKind.get(kindOf(topic)) ?? new Map<string, PublishPacket>();
      byKind.set(kindOf(topic), packets);
      if (payload.length === 0) packets.delete(topic);
      else packets.set(topic, { ...packet });
    },
    createRetainedStreamCombi: (filters: string[]): Readable => Readable.from(matching(filters)),
  });
}
