import { MAX_MESSAGE_BYTES } from "@haulbid/shared/protocol/messages";
import type { Rate } from "./rate-limit.ts";

export const MAX_BODY_BYTES = MAX_MESSAGE_BYTES;
export const MAX_LOGIN_BODY_BYTES = 1024;
export const MAX_NESTING = 16;
export const REQUEST_TIMEOUT_MS = 120_000;
export const MAX_CONNECTIONS = 2000;
export const MAX_EVENT_STREAMS = 100;

export const OPERATOR_RATE: Rate = { burst: 2000, perSecond: 200 };
/** For each address, of the requests that need no login. */
export const VISITOR_RATE: Rate = { burst: 500, perSecond: 50 };
export const FAILED_LOGIN_RATE: Rate = { burst: 20, perSecond: 1 / 6 };
