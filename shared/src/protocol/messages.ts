import * as z from "zod";
import { name } from "../model/units.ts";
import { answerSchema, bidsSchema, callSchema, offerSchema } from "./auction.ts";
import { hostPresenceSchema, rosterSchema } from "./hosts.ts";
import { instructionLetterSchema, receiptSchema, reportLetterSchema } from "./mail.ts";
import { pictureChunkSchema, pictureReceiptSchema } from "./proof.ts";
import { roadsSchema } from "./roads.ts";
import { positionSchema, presenceSchema, routeSchema, welcomeSchema } from "./status.ts";
import { dealSchema, inviteSchema, planSchema, proposalSchema, voteSchema } from "./trade.ts";
import { trialResultSchema, trialSchema } from "./trial.ts";

export type Role = "dispatcher" | "truck" | "operator" | "host";

export interface MessageType {
  from: Role;
  /** Set for a message that goes to one recipient's inbox. */
  to?: Role;
  retained?: boolean;
  schema: z.ZodType;
  about: string;
}

const requestSchema = z.object({ id: name, command: name, args: z.unknown().optional() });
const replySchema = z.discriminatedUnion("ok", [
  z.object({ id: name, ok: z.literal(true), result: z.unknown() }),
  z.object({
    id: name.optional(),
    ok: z.literal(false),
    error: z.string(),
    why: z.unknown().optional(),
    fields: z.unknown().optional(),
  }),
]);

/** Every message of the protocol. Its kind is the last level of its topic. */
export const MESSAGES = {
  status: {
    from: "dispatcher",
    retained: true,
    schema: z.object({ online: z.boolean() }),
    about: "Whether the dispatcher is up. Trucks answer `online` with their presence, route and unsent reports.",
  },
  presence: {
    from: "truck",
    retained: true,
    schema: presenceSchema,
    about: "The truck's limits and map; its last will.",
  },
  welcome: {
    from: "dispatcher",
    to: "truck",
    schema: welcomeSchema,
    about: "Answers `presence` with the fleet's time, and names the unit that counts as this truck.",
  },
  hail: { from: "dispatcher", to: "truck", schema: z.object({}), about: "Asks one truck for its presence." },
  position: { from: "truck", schema: positionSchema, about: "What its sensors show." },
  route: { from: "truck", schema: routeSchema, about: "Its route and present task, on every change." },
  roads: { from: "dispatcher", retained: true, schema: roadsSchema, about: "Every road that is closed now." },

  call: { from: "dispatcher", schema: callSchema, about: "Open orders, for all trucks to bid on." },
  ask: {
    from: "dispatcher",
    to: "truck",
    schema: callSchema,
    about: "A call to one truck: to bid again, or to clarify.",
  },
  bid: { from: "truck", schema: bidsSchema, about: "A staircase of prices, or a refusal, for each order called." },
  offer: {
    from: "dispatcher",
    to: "truck",
    schema: offerSchema,
    about: "Pieces for a winner, with a ceiling; in a burst, of several orders.",
  },
  answer: { from: "truck", schema: answerSchema, about: "Accepts or declines an offer." },
  working: {
    from: "truck",
    schema: z.object({}),
    about: "It is still looking up roads for a bid, an answer or a trade, and is to be waited for.",
  },

  invite: { from: "dispatcher", to: "truck", schema: inviteSchema, about: "Names a trading group and its host." },
  plan: { from: "truck", to: "truck", schema: planSchema, about: "A member's open stops, for the host." },
  proposal: { from: "truck", schema: proposalSchema, about: "The host's cheaper joint plan, if it found one." },
  ballot: { from: "dispatcher", to: "truck", schema: dealSchema, about: "A member's share of the proposal." },
  vote: { from: "truck", schema: voteSchema, about: "Whether that share fits the member's live state." },
  dropped: { from: "dispatcher", to: "truck", schema: z.object({ trade: name }), about: "The trade is off." },

  trial: {
    from: "dispatcher",
    to: "truck",
    schema: trialSchema,
    about: "A change that an operator has in mind for the route. It is only priced.",
  },
  "trial-result": { from: "truck", schema: trialResultSchema, about: "What that change would cost and break." },

  instruction: {
    from: "dispatcher",
    to: "truck",
    schema: instructionLetterSchema,
    about: "What the ledger has decided: an award, a trade, a hand-over. Sent until acknowledged.",
  },
  "instruction-receipt": { from: "truck", schema: receiptSchema, about: "Instructions up to `seq` are stored." },
  report: {
    from: "truck",
    schema: reportLetterSchema,
    about: "What happened on the truck: an arrival, a loading, an incident. Sent until acknowledged.",
  },
  "report-receipt": {
    from: "dispatcher",
    to: "truck",
    schema: receiptSchema,
    about: "Reports up to `seq` are stored.",
  },

  picture: {
    from: "truck",
    to: "dispatcher",
    schema: pictureChunkSchema,
    about: "A chunk of a signature or a photo, in base64. With no `data`, it asks how much has arrived.",
  },
  "picture-receipt": {
    from: "dispatcher",
    to: "truck",
    schema: pictureReceiptSchema,
    about: "How many bytes of that picture are stored, or why it is refused.",
  },

  "host-presence": {
    from: "host",
    to: "dispatcher",
    schema: hostPresenceSchema,
    about: "A host's address, and which roster it has stored; its last will.",
  },
  roster: {
    from: "dispatcher",
    to: "host",
    schema: rosterSchema,
    about: "All the trucks that a host is to run. Sent until its presence names this version.",
  },

  request: { from: "operator", schema: requestSchema, about: "An operator's command." },
  reply: {
    from: "dispatcher",
    to: "operator",
    schema: replySchema,
    about: "Its result or error, with the request's id.",
  },
} as const satisfies Record<string, MessageType>;

export type Kind = keyof typeof MESSAGES;
export type Message<K extends Kind> = z.infer<(typeof MESSAGES)[K]["schema"]>;

/** The largest payload that is read; a full call or route takes a few hundred kilobytes. */
export const MAX_MESSAGE_BYTES = 4 * 2 ** 20;
