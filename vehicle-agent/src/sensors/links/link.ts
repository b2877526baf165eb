import type { Reason } from "@haulbid/shared/reasons/reason";

/** An open source and sink of bytes. */
export interface Link {
  /** Never blocks or throws: bytes that cannot be sent are dropped, and the silence that follows is noticed. */
  write(bytes: Buffer): void;
  close(): Promise<void>;
}

export interface LinkListener {
  bytes(bytes: Buffer): void;
  /** The far end has gone; `problem` names the cause and the fix. */
  lost(problem: Reason): void;
}
