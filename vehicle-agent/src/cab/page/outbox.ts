import { createStore, delMany, entries, set, type UseStore } from "idb-keyval";
import { GONE, TOO_MANY_TRIES } from "../view.ts";
import { NO_ANSWER, type Parcel, type PhoneFix, post, Refusal, type Tap } from "./calls.ts";

/** The driver is kept waiting no longer than this for an answer. */
const PATIENCE_MS = 4000;
const FIXES_PER_POST = 20;
/** Days of driving. Past it no more are kept, so that there is always room for taps. */
const MAX_FIXES = 10_000;
const SERVER_ERROR = 500;

interface Kept {
  key: number;
  parcel: Parcel;
  /** On the fleet's clock. */
  madeAt: number;
  /** The agent has answered that it will never take it, after the driver had gone on. */
  refused?: Pick<Refusal, "status" | "failure">;
}

export type KeptTap = Tap & { time: number };
export type RefusedParcel = Pick<Kept, "parcel" | "madeAt"> & { refusal: Refusal };

/** It may be taken when it is sent again: by a host that is back, or over a new link. */
function isPassing({ status, failure }: Refusal): boolean {
  const isOfHost = status >= SERVER_ERROR || failure.why?.code === "store.failed";
  return isOfHost || [NO_ANSWER, GONE, TOO_MANY_TRIES].includes(status);
}

/** What a phone has yet to tell its truck's agent. It is stored first, and sent in the order in which it happened. */
export class Outbox {
  private kept: Kept[] = [];
  private readonly store: UseStore;
  private readonly opened: Promise<void>;
  private sending?: Promise<void>;
  /** For the parcels whose sender still waits. */
  private readonly awaited = new Map<Kept, (refusal?: Refusal) => void>();

  /** `afterTap` brings the view up to date, so that a tap is always in the one or the other. */
  constructor(
    truck: string,
    private readonly changed: () => void,
    private readonly afterTap: () => Promise<void>,
  ) {
    this.store = createStore(`haulbid-cab/1/outbox/${truck}`, "parcels");
    this.opened = entries<number, Kept>(this.store).then(
      (all): void => {
        this.kept = all.map(([, one]): Kept => one);
        changed();
      },
      (): void => {},
    );
  }

  get taps(): KeptTap[] {
    return this.waiting.flatMap(({ parcel, madeAt }) => (parcel.kind === "tap" ? { ...parcel, time: madeAt } : []));
  }

  /** Taps and pictures. */
  get count(): number {
    return this.waiting.filter(({ parcel }): boolean => parcel.kind !== "fixes").length;
  }

  get refused(): RefusedParcel[] {
    return this.kept.flatMap(({ parcel, madeAt, refused }) =>
      refused ? { parcel, madeAt, refusal: new Refusal(refused.status, refused.failure) } : [],
    );
  }

  dismissRefused(): Promise<void> {
    return this.drop(this.kept.filter(({ refused }): boolean => refused !== undefined));
  }

  /** Resolves once it is sent, or safe on the phone. Rejects if it is refused at once, or can be neither. */
  async add(parcel: Parcel, madeAt: number, isCutOff: boolean): Promise<void> {
    await this.opened;
    if (parcel.kind === "fixes" && this.kept.length >= MAX_FIXES) return;
    const one: Kept = { key: Math.max(Date.now(), (this.kept[this.kept.length - 1]?.key ?? 0) + 1), parcel, madeAt };
    this.kept.push(one);
    const isStored = await set(one.key, one, this.store).then(
      (): boolean => true,
      (): boolean => false,
    );
    const answer = new Promise<Refusal | undefined>((resolve): void => {
      this.awaited.set(one, resolve);
      setTimeout((): void => resolve(new Refusal(NO_ANSWER)), isCutOff ? 0 : PATIENCE_MS);
    });
    if (!isCutOff) void this.flush();
    const refusal = await answer;
    this.awaited.delete(one);
    const hasFailed = refusal !== undefined && !(isPassing(refusal) && isStored);
    if (hasFailed) await this.drop([one]);
    this.changed();
    if (hasFailed) throw refusal;
  }

  /** Sends until all is gone, or the agent does not answer. */
  flush(): Promise<void> {
    this.sending ??= this.opened
      .then(async (): Promise<void> => {
        while (this.waiting.length > 0 && (await this.sendNext()));
      })
      .finally((): void => {
        this.sending = undefined;
      });
    return this.sending;
  }

  private get waiting(): Kept[] {
    return this.kept.filter(({ refused }): boolean => !refused);
  }

  /** Fixes in a row go together. */
  private nextBatch(): [Kept[], Parcel] {
    const { waiting } = this;
    const [{ parcel, madeAt }] = waiting;
    if (parcel.kind === "tap" && !this.awaited.has(waiting[0])) return [[waiting[0]], { ...parcel, time: madeAt }];
    if (parcel.kind !== "fixes") return [[waiting[0]], parcel];
    const end = waiting.findIndex((one, index): boolean => one.parcel.kind !== "fixes" || index === FIXES_PER_POST);
    const batch = end < 0 ? waiting : waiting.slice(0, end);
    const fixes = batch.flatMap((one): PhoneFix[] => (one.parcel.kind === "fixes" ? one.parcel.fixes : []));
    return [batch, { kind: "fixes", fixes }];
  }

  private async sendNext(): Promise<boolean> {
    const [batch, parcel] = this.nextBatch();
    const [first] = batch;
    const refusal = await post(parcel).then(
      (): undefined => undefined,
      (error: Refusal): Refusal => error,
    );
    if (refusal && isPassing(refusal)) {
      for (const answer of this.awaited.values()) answer(refusal);
      return false;
    }
    if (parcel.kind === "tap") await this.afterTap();
    if (refusal && parcel.kind !== "fixes" && !this.awaited.has(first)) {
      first.refused = { status: refusal.status, failure: refusal.failure };
      await set(first.key, first, this.store).catch((): void => {});
      this.changed();
    } else await this.drop(batch);
    for (const one of batch) this.awaited.get(one)?.(refusal);
    return true;
  }

  private async drop(some: Kept[]): Promise<void> {
    this.kept = this.kept.filter((one): boolean => !some.includes(one));
    this.changed();
    await delMany(
      some.map(({ key }): number => key),
      this.store,
    ).catch((): void => {});
  }
}
