import { createPrivateKey, KeyObject, webcrypto } from "node:crypto";
import { isIP } from "node:net";
import type { KeyPair } from "@haulbid/shared/input/pem";
import * as x509 from "@peculiar/x509";

const ALGORITHM = { name: "ECDSA", namedCurve: "P-256", hash: "SHA-256" };
const AUTHORITY_NAME = "CN=haulbid fleet";
/** A unit with no clock battery may boot in 1970, and one that is out on the road cannot be given a new file. */
const FOR_EVER = { notBefore: new Date("1969-01-01T00:00:00Z"), notAfter: new Date("9999-12-31T23:59:59Z") };

/** With no `authority` it signs itself. Strict clients, such as Python's, insist on the key identifiers. */
async function issue(subject: string, extensions: x509.Extension[], authority?: KeyPair): Promise<KeyPair> {
  const { publicKey, privateKey } = await webcrypto.subtle.generateKey(ALGORITHM, true, ["sign", "verify"]);
  const issuer = authority && new x509.X509Certificate(authority.cert);
  const issuerKey = authority && createPrivateKey(authority.key).export({ type: "pkcs8", format: "der" });
  const certificate = await x509.X509CertificateGenerator.create({
    ...FOR_EVER,
    subject,
    issuer: issuer?.subject ?? subject,
    publicKey,
    signingKey: issuerKey
      ? await webcrypto.subtle.importKey("pkcs8", issuerKey, ALGORITHM, false, ["sign"])
      : privateKey,
    signingAlgorithm: ALGORITHM,
    extensions: [
      ...extensions,
      await x509.SubjectKeyIdentifierExtension.create(publicKey),
      await x509.AuthorityKeyIdentifierExtension.create(issuer?.publicKey ?? publicKey),
    ],
  });
  const key = KeyObject.from(privateKey).export({ type: "pkcs8", format: "pem" }).toString();
  return { cert: `${certificate.toString("pem").trim()}\n`, key };
}

export function makeAuthority(): Promise<KeyPair> {
  return issue(AUTHORITY_NAME, [
    new x509.BasicConstraintsExtension(true, 0, true),
    new x509.KeyUsagesExtension(x509.KeyUsageFlags.keyCertSign, true),
  ]);
}

export function makeServerPair(authority: KeyPair, hosts: string[]): Promise<KeyPair> {
  const names = hosts.map((value): x509.JsonGeneralName => ({ type: isIP(value) ? "ip" : "dns", value }));
  const extensions = [
    new x509.BasicConstraintsExtension(false),
    new x509.KeyUsagesExtension(x509.KeyUsageFlags.digitalSignature, true),
    new x509.ExtendedKeyUsageExtension([x509.ExtendedKeyUsage.serverAuth]),
    new x509.SubjectAlternativeNameExtension(names),
  ];
  return issue("CN=haulbid dispatcher", extensions, authority);
}
