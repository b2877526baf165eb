import { MAX_MESSAGE_BYTES } from "@haulbid/shared/protocol/messages";

// docs/access.md states each of these. None of them binds the dispatcher's own client.

const MIB = 2 ** 20;

/** Before anyone is known: room for a name, a secret and a last will. */
export const MAX_FIRST_PACKET_BYTES = 8192;
/** Room for the topic beside the largest payload. */
export const MAX_PACKET_BYTES = MAX_MESSAGE_BYTES + 4096;
export const MAX_RETAINED_BYTES = 64 * 1024;
export const SIGN_IN_TIMEOUT_MS = 20_000;
/** Connections that have yet to sign in. A whole fleet may be among them, after a restart. */
export const MAX_STRANGERS = 2000;

export const PACKET_RATE = { perSecond: 2000, burst: 20_000 };
export const BYTE_RATE = { perSecond: 8 * MIB, burst: 256 * MIB };

/** A subscriber is dropped once this much waits for it, or once it has been behind for this long. */
export const MAX_BACKLOG_BYTES = 32 * MIB;
export const MAX_BACKLOG_MS = 30_000;

export const MAX_SUBSCRIPTIONS = 100;
export const MAX_FILTER_LENGTH = 1024;
export const MAX_CONNECTIONS = { truck: 8, host: 8, operator: 100, dispatcher: Infinity };

/** From one address in a minute. Later refusals are answered slowly, and are not logged. */
export const MAX_FAILED_LOGINS = 20;
export const FAILED_LOGIN_DELAY_MS = 2000;
