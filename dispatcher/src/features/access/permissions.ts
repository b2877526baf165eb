import { type Kind, MESSAGES, type MessageType, type Role } from "@haulbid/shared/protocol/messages";
import { ANYONE, topicOf } from "@haulbid/shared/protocol/topics";

export interface Party {
  role: Role;
  id: string;
}

/** Topic filters whose only wildcard is `+`. */
export interface Permissions {
  read: string[];
  write: string[];
}

/** What has no recipient is for the whole fleet, but for an operator's requests. A host hears only its inbox. */
function mayRead(role: Role, { from, to }: MessageType): boolean {
  return to || role === "host" ? to === role : from !== "operator" || role === "dispatcher";
}

/** The kind is left open, so that units of different ages share a broker whose access list is older than some. */
function ofAnyKind(topics: string[]): string[] {
  return [...new Set(topics.map((topic): string => topic.replace(/[^/]+$/, "+")))];
}

/** The one rule for the embedded broker and for the access lists of others. It follows from the table of messages. */
export function permissionsOf(fleet: string, { role, id }: Party): Permissions {
  const kinds = Object.keys(MESSAGES) as Kind[];
  const read = kinds.filter((kind): boolean => mayRead(role, MESSAGES[kind]));
  const write = kinds.filter((kind): boolean => MESSAGES[kind].from === role);
  return {
    read: ofAnyKind(read.map((kind): string => topicOf(fleet, kind, ANYONE, id))),
    write: ofAnyKind(write.map((kind): string => topicOf(fleet, kind, id, ANYONE))),
  };
}

/** The topics on which a party's last message is kept. */
export function retainedTopicsOf(fleet: string, { role, id }: Party): string[] {
  return Object.entries<MessageType>(MESSAGES)
    .filter(([, { from, to, retained }]): boolean => from === role && !to && retained === true)
    .map(([kind]): string => topicOf(fleet, kind as Kind, id));
}
