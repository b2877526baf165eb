import type { Aedes } from "aedes";

/**
 * aedes numbers a message as it comes in, but stores a retained one before passing it on. A message right behind it
 * overtakes it, and the retained one is then dropped as a duplicate: a truck's presence would be lost to its route.
 * So what follows a retained message waits for one turn of the event loop.
 */
export function keepPublishOrder(aedes: Aedes): void {
  const authorize = aedes.authorizePublish.bind(aedes);
  const waiting: Parameters<Aedes["authorizePublish"]>[] = [];
  let storing = false;
  const resume = (): void => {
    storing = false;
    while (!storing && waiting.length > 0) {
      const [client, packet, done] = waiting.shift() as (typeof waiting)[number];
      storing = packet.retain;
      if (storing) setImmediate(resume);
      authorize(client, packet, done);
    }
  };
  aedes.authorizePublish = (...publication): void => {
    waiting.push(publication);
    if (!storing) resume();
  };
}
