import { MAX_MESSAGE_BYTES } from "@haulbid/shared/protocol/messages";
import type { Rate } from "./rate-limit.ts";

export const MAX_BODY_BYTES = MAX_MESSAGE_BYTES;
export const MAX_LOGIN_BODY_BYTES = 1024;
export const MAX_NESTING = 16;
export const REQUEST_TIMEOUT_MS = 120_000;
/** Of operators, and of those who have not signed in. */
export const MAX_CONNECTIONS = { operators: 2000, strangers: 1000 };
/** So that a burst of idle connections does not make the system drop the next one. */
export const CONNECTION_BACKLOG = 4096;
export const MAX_EVENT_STREAMS = 100;

export const OPERATOR_RATE: Rate = { burst: 2000, perSecond: 200 };
/** For each address, of the requests that need no login. */
export const VISITOR_RATE: Rate = { burst: 500, perSecond: 50 };
export const FAILED_LOGIN_RATE: Rate = { burst: 20, perSecond: 1 / 6 };
