import { createHash, pbkdf2Sync, randomBytes } from "node:crypto";

const SECRET_BYTES = 24;
/** These three are Mosquitto's. A random secret needs no more stretching. */
const [SALT_BYTES, ROUNDS, HASH_BYTES] = [12, 101, 64];

export function newSecret(): string {
  return randomBytes(SECRET_BYTES).toString("hex");
}

/** In the form of Mosquitto's password file. The salt follows from the secret, so its holder can be looked up by it. */
export function hashOf(secret: string): string {
  const salt = createHash("sha256").update(`salt ${secret}`).digest().subarray(0, SALT_BYTES);
  const hash = pbkdf2Sync(secret, salt, ROUNDS, HASH_BYTES, "sha512");
  return `$7$${ROUNDS}$${salt.toString("base64")}$${hash.toString("base64")}`;
}
