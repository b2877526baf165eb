import { once } from "node:events";
import type { AddressInfo } from "node:net";
import { createServer } from "node:tls";
import { fleetCertificate } from "@haulbid/dispatcher/features/access/fleet-certificate";
import { Aedes } from "aedes";

const HOST = "127.0.0.1";

export interface BareAddress {
  broker: string;
  certificate: string;
}

/** aedes with nothing added but TLS, under the certificate that a dispatcher in `data` has. */
export async function startBareBroker(data: string): Promise<{ aedes: Aedes; address: BareAddress; stop(): void }> {
  const { pair, authority } = await fleetCertificate(data, [HOST]);
  const aedes = await Aedes.createBroker();
  const server = createServer({ ...pair, noDelay: true }, (socket): void => void aedes.handle(socket));
  await once(server.listen(0, HOST), "listening");
  return {
    aedes,
    address: { broker: `mqtts://${HOST}:${(server.address() as AddressInfo).port}`, certificate: authority },
    stop(): void {
      server.close();
      aedes.close();
    },
  };
}
