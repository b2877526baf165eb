import { X509Certificate } from "node:crypto";
import { once } from "node:events";
import { readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { get } from "node:https";
import { join } from "node:path";
import { generate } from "selfsigned";
import { expect, test } from "vitest";
import { connectOperator } from "../../doors/cli/operator.ts";
import { enrol, plainClient, quietLog, startFleet, townFolder } from "../../testing/test-fleet.ts";
import { exposureOf } from "./exposure.ts";

const expose = (options: Parameters<typeof exposureOf>[0]) => exposureOf(options, townFolder().data, quietLog);

async function makeAuthority() {
  const extensions = [{ name: "basicConstraints" as const, cA: true }];
  const made = await generate([{ name: "commonName", value: "Carrier" }], {
    keyType: "ec",
    algorithm: "sha256",
    extensions,
  });
  return { cert: made.cert, key: made.private };
}

/** The files of a user's own certificate for "localhost". */
async function ownFiles(changes: Parameters<typeof generate>[1] = {}) {
  const extensions = [{ name: "subjectAltName" as const, altNames: [{ type: 2 as const, value: "localhost" }] }];
  const made = await generate(undefined, { keyType: "ec", algorithm: "sha256", extensions, ...changes });
  const { data } = townFolder();
  const save = (name: string, text: string) => {
    writeFileSync(join(data, name), text);
    return join(data, name);
  };
  const tlsCa = changes.ca && save("ca.pem", changes.ca.cert);
  return { tlsCert: save("cert.pem", made.cert), tlsKey: save("key.pem", made.private), tlsCa };
}

test("where others can reach the dispatcher TLS is on, unless it is turned off", async () => {
  for (const host of ["0.0.0.0", "::", "192.0.2.7", "depot.example"])
    expect((await expose({ host })).tls).toBeDefined();
  expect((await expose({ publicHost: "depot.example" })).tls).toBeDefined();
  for (const host of [undefined, "127.0.0.2", "::1", "localhost"]) expect((await expose({ host })).tls).toBeUndefined();
  expect((await expose({ host: "0.0.0.0", tls: false })).tls).toBeUndefined();
});

test("the fleet's certificate serves MQTT and HTTP, and nothing is served in the clear on their ports", async () => {
  const { login, operator, siteUrl, options } = await startFleet({ tls: true });
  const truck = await enrol(operator, "t1");
  expect((await plainClient(truck, "truck")).connected).toBe(true);
  const [response] = await once(
    get(`${siteUrl}/healthz`, { ca: readFileSync(join(options.data, "fleet.crt")) }),
    "response",
  );
  expect(response.resume().statusCode).toBe(200);
  await expect(fetch(siteUrl.replace("https", "http"))).rejects.toThrow();
  const inTheClear = { ...login, broker: login.broker.replace("mqtts", "mqtt") };
  await expect(connectOperator(inTheClear)).rejects.toThrow("begin its address with mqtts://");
  for (const file of ["fleet.key", "server.pem", "operator.json"]) {
    expect(statSync(join(options.data, file)).mode & 0o777).toBe(0o600);
  }
});

test("no secret is sent to a server that the settings do not trust", async () => {
  const [ours, theirs, plain] = [await startFleet({ tls: true }), await startFleet({ tls: true }), await startFleet()];
  await expect(connectOperator({ ...ours.login, broker: theirs.url })).rejects.toThrow(
    "not one that the settings trust",
  );
  await expect(connectOperator({ ...ours.login, certificate: undefined })).rejects.toThrow("not one that the settings");
  const mistyped = { ...plain.login, broker: plain.url.replace("mqtt", "mqtts") };
  await expect(connectOperator(mistyped)).rejects.toThrow("it does not answer in TLS");
});

test("a truck's file holds when the dispatcher moves, even to a name that its certificate lacks", async () => {
  const first = await startFleet({ tls: true });
  const truck = await enrol(first.operator, "t1");
  await first.stop();
  const moved = await startFleet({ ...first.options, host: "127.0.0.2" });
  const server = new X509Certificate(readFileSync(join(first.options.data, "server.pem")));
  expect(server.checkIP("127.0.0.2")).toBeDefined();
  const client = await plainClient({ ...truck, broker: moved.url }, "truck", { servername: "gateway.example" });
  expect(client.connected).toBe(true);
});

test("the fleet's certificates are valid for a unit that boots in 1970, and stay the same across restarts", async () => {
  const { data } = townFolder();
  const { tls, certificate } = await exposureOf({ tls: true }, data, quietLog);
  for (const pem of [tls?.cert, certificate]) {
    const { validFrom, validTo } = new X509Certificate(pem as string);
    expect([Date.parse(validFrom) < 0, new Date(validTo).getUTCFullYear()]).toEqual([true, 9999]);
  }
  const again = await exposureOf({ tls: true }, data, quietLog);
  expect([again.certificate, again.tls]).toEqual([certificate, tls]);
  rmSync(join(data, "fleet.key"));
  await expect(exposureOf({ tls: true }, data, quietLog)).rejects.toThrow("Restore both from a backup");
});

test("a certificate from the user's own authority is trusted for its own name only", async () => {
  const { url, login } = await startFleet(await ownFiles({ ca: await makeAuthority() }));
  expect(url).toMatch(/^mqtts:\/\/localhost:/);
  const byAddress = { ...login, broker: url.replace("localhost", "127.0.0.1") };
  await expect(connectOperator(byAddress)).rejects.toThrow("does not match");
});

test("of a file with a self-signed certificate and its key, trucks get the certificate alone", async () => {
  const { tlsCert, tlsKey } = await ownFiles();
  writeFileSync(tlsCert, `\ufeff${readFileSync(tlsKey)}\n${readFileSync(tlsCert)}`.replaceAll("\n", "\r\n"));
  const { operator } = await startFleet({ tlsCert, tlsKey: tlsCert });
  expect((await enrol(operator, "t1")).certificate).toMatch(
    /^-----BEGIN CERTIFICATE-----[^-]+-----END CERTIFICATE-----\n$/,
  );
});

test("a certificate or a host that cannot work is refused at the start, with the cause", async () => {
  const [good, other] = [await ownFiles({ ca: await makeAuthority() }), await ownFiles()];
  const expired = await ownFiles({ notBeforeDate: new Date("2001-01-01"), notAfterDate: new Date("2002-01-01") });
  for (const [options, cause] of [
    [{ ...good, tlsKey: other.tlsKey }, "is not the key of"],
    [{ ...good, tlsCert: good.tlsKey }, "holds no certificate"],
    [{ ...good, tlsKey: good.tlsCert }, "holds no private key"],
    [{ ...good, tlsKey: undefined }, "together"],
    [{ ...good, publicHost: "depot.example" }, "is for DNS:localhost"],
    [expired, "expired on Jan  1"],
    [{ publicHost: "https://depot.example" }, "no scheme or port"],
  ] as const) {
    await expect(expose(options)).rejects.toThrow(cause);
  }
});
