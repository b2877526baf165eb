import type { Socket } from "node:net";
import { connectAsync, type MqttClient } from "mqtt";

// The yardstick: MQTT clients that neither parse, think nor store. They use QoS 0 and no Nagle delay, as haulbid does.

const CALL_TOPIC = "bare/call";
const REPLY_TOPIC = "bare/reply";

export async function plainClient(url: string, filter: string): Promise<MqttClient> {
  const client = await connectAsync(url, { reconnectPeriod: 0 });
  (client.stream as Socket).setNoDelay(true);
  await client.subscribeAsync(filter);
  return client;
}

/** Answers every call with `reply`. */
export async function startReplier(url: string, id: number, reply: string): Promise<MqttClient> {
  const client = await plainClient(url, CALL_TOPIC);
  return client.on("message", (): void => void client.publish(`${REPLY_TOPIC}/${id}`, reply));
}

/** Gives a function that sends one call, and resolves with the milliseconds until the last reply. */
export async function startCaller(url: string): Promise<(call: string, repliers: number) => Promise<number>> {
  const client = await plainClient(url, `${REPLY_TOPIC}/+`);
  return (call: string, repliers: number): Promise<number> =>
    new Promise((resolve): void => {
      let awaited = repliers;
      const began = performance.now();
      client.on("message", function count(): void {
        if (--awaited > 0) return;
        resolve(performance.now() - began);
        client.off("message", count);
      });
      client.publish(CALL_TOPIC, call);
    });
}
