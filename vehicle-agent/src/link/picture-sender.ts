import type { Picture, PictureReceipt } from "@haulbid/shared/protocol/proof";
import { MAX_CHUNK_BYTES } from "@haulbid/shared/protocol/proof-limits";
import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import type { Behaviour } from "@haulbid/shared/runtime/bus";
import { Alarm, type Cancel } from "@haulbid/shared/runtime/clock";
import type { Uses } from "../context.ts";
import type { PictureStore, TakenPicture } from "../store/picture-store.ts";

const FIRST_RETRY_MS = 5000;
const LONGEST_RETRY_MS = 300_000;
/** After one of these the truck may soon have to answer against a deadline. */
const URGENT = ["call", "ask", "offer", "invite", "ballot", "trial"] as const;
const GIVE_WAY_MS = 1000;
/** A bid can find one chunk ahead of it, so chunks shrink until their receipts come within this time. */
const QUICK_MS = 400;
const LEAST_CHUNK_BYTES = 1500;
const GROWTH_BYTES = 750;

/** Sends signatures and photos one chunk at a time, while the link has nothing better to do. */
export class PictureSender implements Behaviour {
  /** Set while a receipt is awaited, or a chunk gives way. */
  private readonly alarm: Alarm;
  /** Set while a receipt would still count as quick. */
  private readonly quick: Alarm;
  private chunkBytes = LEAST_CHUNK_BYTES;
  private retryMs = FIRST_RETRY_MS;
  /** `stored` is known from a receipt until the next chunk goes. `offset` is that of the chunk in flight. */
  private sending?: { picture: Picture; stored?: number; offset?: number };
  /** Only a dispatcher that has answered on this link is believed about its abilities. */
  private isWelcomed = false;
  private shouldGiveWay = false;

  constructor(
    private readonly context: Uses<"bus" | "clock" | "log" | "mailbox" | "logbook">,
    private readonly store: PictureStore,
  ) {
    this.alarm = new Alarm(context.clock);
    this.quick = new Alarm(context.clock);
  }

  get waiting(): number {
    return this.store.count;
  }

  /** Whether the dispatcher takes pictures. Undefined until it has answered. */
  get areTaken(): boolean | undefined {
    return this.isWelcomed ? this.context.logbook.state.dispatcherAbilities.includes("proofs") : undefined;
  }

  /** Start it after the greeter, which takes in the welcome and the receipts for reports. */
  start(): Cancel[] {
    const { bus, mailbox } = this.context;
    return [
      bus.onConnect((): void => this.restart(false)),
      bus.on("status", ({ online }): void => void (online || this.restart(false))),
      bus.on("welcome", ({ unit }): void => this.restart(unit === mailbox.stream)),
      bus.on("report-receipt", (): void => this.goOn()),
      bus.on("picture-receipt", (receipt): void => this.hear(receipt)),
      ...URGENT.map((kind): Cancel => bus.on(kind, (): void => this.giveWay())),
      (): void => this.alarm.clear(),
      (): void => this.quick.clear(),
    ];
  }

  add(picture: TakenPicture, file: Buffer): void {
    this.store.add(picture, file);
    this.goOn();
  }

  private giveWay(): void {
    this.shouldGiveWay = this.sending !== undefined;
  }

  private restart(isWelcomed: boolean): void {
    this.isWelcomed = isWelcomed;
    this.retryMs = FIRST_RETRY_MS;
    this.chunkBytes = LEAST_CHUNK_BYTES;
    if (this.sending) this.sending.stored = undefined;
    this.alarm.clear();
    this.goOn();
  }

  private goOn(): void {
    const { bus, mailbox } = this.context;
    if (this.alarm.isSet || !this.areTaken) return;
    const picture = this.sending?.picture ?? this.store.next();
    if (!picture || mailbox.unacknowledged(DISPATCHER) > 0) return;
    const stored = this.sending?.stored;
    const data = stored === undefined ? "" : this.store.read(picture.seq, stored, this.chunkBytes).toString("base64");
    // With no receipt it only asks again, so that data never piles up on a slow link.
    this.sending = { picture, offset: stored };
    this.shouldGiveWay = false;
    this.alarm.setAfterMs(this.retryMs, (): void => {
      this.retryMs = Math.min(this.retryMs * 2, LONGEST_RETRY_MS);
      this.goOn();
    });
    this.quick.setAfterMs(QUICK_MS, (): void => {
      this.chunkBytes = Math.max(LEAST_CHUNK_BYTES, Math.floor(this.chunkBytes / 2));
    });
    bus.send("picture", { ...picture, offset: stored ?? 0, data }, DISPATCHER);
  }

  private hear({ seq, id, stored, refusal }: PictureReceipt): void {
    const picture = this.sending?.picture;
    if (picture?.seq !== seq || picture.id !== id) return;
    // A repeated receipt would put a second chunk in flight.
    if (refusal === undefined && stored === this.sending?.offset) return;
    const wasFull = stored - (this.sending?.offset ?? stored) >= this.chunkBytes;
    if (this.quick.isSet && wasFull) this.chunkBytes = Math.min(MAX_CHUNK_BYTES, this.chunkBytes + GROWTH_BYTES);
    this.quick.clear();
    if (refusal !== undefined || stored >= picture.bytes) {
      if (refusal !== undefined) this.context.log.warn({ picture, refusal }, "the dispatcher refused a picture");
      this.store.drop(seq);
      this.sending = undefined;
    } else this.sending = { picture, stored };
    this.retryMs = FIRST_RETRY_MS;
    this.alarm.clear();
    if (this.shouldGiveWay) this.alarm.setAfterMs(GIVE_WAY_MS, (): void => this.goOn());
    else this.goOn();
  }
}
