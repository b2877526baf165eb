import { execFileSync } from "node:child_process";
import { newSecret } from "@haulbid/dispatcher/features/access/secret";
import { UserError } from "@haulbid/shared/input/errors";
import { type Kind, MESSAGES, type MessageType } from "@haulbid/shared/protocol/messages";
import { DEFAULT_FLEET } from "@haulbid/shared/protocol/topics";
import { MqttBus } from "@haulbid/shared/runtime/mqtt-bus";
import { decodePayload } from "@haulbid/shared/runtime/payload";
import { startBareBroker } from "../bare-broker.ts";
import { connected, patiently, WARNINGS_ONLY } from "../resources.ts";
import type { Carried } from "./billing.ts";
import type { Publication } from "./traffic.ts";

export interface LinkCounts {
  /** The TCP and TLS handshakes, the login and the subscriptions. */
  connecting: Carried;
  messages: Carried;
}

/** The kernel's own counts for the one connection to a broker. */
function carriedAt(broker: string): Carried {
  let text: string;
  try {
    text = execFileSync("ss", ["-Htin", `src ${new URL(broker).host}`], { encoding: "utf8" });
  } catch {
    throw new UserError("The data part needs `ss`. Run it on Linux, with the package iproute2.");
  }
  const count = (name: string): number => Number(new RegExp(`\\b${name}:(\\d+)`).exec(text)?.[1]);
  return { tlsBytes: count("bytes_sent") + count("bytes_received"), packets: count("segs_out") + count("segs_in") };
}

/** Plays a truck's day through its real bus and a real TLS connection, and counts what that carries. */
export async function playOverTls(data: string, truck: string, day: Publication[]): Promise<LinkCounts> {
  const { aedes, address, stop } = await startBareBroker(data);
  const login = { ...address, id: truck, fleet: DEFAULT_FLEET, secret: newSecret() };
  const bus = new MqttBus({ ...login, role: "truck", log: WARNINGS_ONLY });
  let arrive = (): void => {};
  for (const [kind, { from, to }] of Object.entries(MESSAGES) as [Kind, MessageType][]) {
    if (to === "truck" || (from === "dispatcher" && !to)) bus.on(kind, (): void => arrive());
  }
  try {
    await connected(bus);
    const connecting = carriedAt(address.broker);
    aedes.on(
      "publish",
      ({ topic }, client): void => void (client && !topic.includes(`/to-truck/${truck}/`) && arrive()),
    );
    // One at a time, as on a real day, when few share a packet.
    for (const { kind, from, to, topic, payload } of day) {
      const arrival = new Promise<void>((resolve): void => {
        arrive = resolve;
      });
      if (from === truck) bus.send(kind, decodePayload(kind, payload) as never, to);
      else aedes.publish({ cmd: "publish", topic, payload, qos: 0, dup: false, retain: false }, (): void => {});
      await patiently(`a ${kind}`, arrival);
    }
    const all = carriedAt(address.broker);
    return {
      connecting,
      messages: { tlsBytes: all.tlsBytes - connecting.tlsBytes, packets: all.packets - connecting.packets },
    };
  } finally {
    await bus.close();
    stop();
  }
}
