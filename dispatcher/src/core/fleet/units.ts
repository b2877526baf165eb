import type { Stop } from "@haulbid/shared/model/order";
import { DISPATCHER_ABILITIES, FIRST_VERSION } from "@haulbid/shared/protocol/abilities";
import type { Message } from "@haulbid/shared/protocol/messages";
import { because } from "@haulbid/shared/reasons/reason";
import type { Bus } from "@haulbid/shared/runtime/bus";
import type { Cancel } from "@haulbid/shared/runtime/clock";
import type { Ledger } from "../ledger/ledger.ts";
import type { Software } from "../ledger/records.ts";
import { noteSettings } from "../ledger/settings-entries.ts";
import { adoptUnit, noteSoftware } from "../ledger/unit-entries.ts";

type Greeting = Extract<Message<"presence">, { online: true }>;

/** How long the known unit has to answer, before a new one takes its place. */
const CHALLENGE_MS = 3000;
const BETWEEN_HAILS_MS = 2000;

export function softwareOf({ version = FIRST_VERSION, abilities = [] }: Greeting): Software {
  return { version, abilities };
}

/**
 * Decides which unit is a truck. A greeting from an unknown one means a new database if the known one stays silent,
 * and two units with one id if it answers.
 */
export class Units {
  private readonly challenges = new Map<string, Cancel>();
  private readonly hailed = new Map<string, Cancel>();
  /** The number of each truck's last greeting. */
  private readonly greetings = new Map<string, number>();

  constructor(
    private readonly bus: Bus,
    private readonly ledger: Ledger,
    private readonly lastRouteOf: (truck: string) => Stop[] | undefined,
  ) {}

  isTruck(id: string, unit: string | undefined): boolean {
    return unit === undefined || unit === (this.ledger.trucks.unitOf(id) ?? unit);
  }

  /** Answers a greeting, and says whether it is the truck's. */
  admits(id: string, presence: Greeting): boolean {
    const { truck, unit, greeting = 0, copied } = presence;
    const { ledger, bus } = this;
    if (!this.isTruck(id, unit)) {
      this.challenge(id, unit as string);
      return false;
    }
    ledger.transact((): void => {
      if (!ledger.trucks.get(id)) ledger.trucks.put({ ...truck, id });
      if (unit !== undefined) adoptUnit(ledger, id, unit);
      noteSoftware(ledger, id, softwareOf(presence));
      noteSettings(ledger, { ...truck, id }, presence);
    });
    const abilities = [...DISPATCHER_ABILITIES];
    bus.send("welcome", { unit, greeting: presence.greeting, time: ledger.clock.now(), abilities }, id);
    if (this.endChallenge(id)) {
      const why = because("alert.second-unit");
      ledger.alerts.raise({ kind: "duplicate", time: ledger.clock.now(), truck: id, why });
    }
    // A poor link cuts a unit off as a copy does. But one unit's greetings count up, and those of two cross.
    const hasCrossed = greeting <= (this.greetings.get(id) ?? -1);
    this.greetings.set(id, greeting);
    if (copied && hasCrossed) {
      const why = because("alert.copied-unit");
      ledger.alerts.raise({ kind: "duplicate", time: ledger.clock.now(), truck: id, why });
    }
    return true;
  }

  hail(id: string): void {
    if (this.hailed.has(id)) return;
    this.hailed.set(
      id,
      this.ledger.clock.afterMs(BETWEEN_HAILS_MS, (): void => void this.hailed.delete(id)),
    );
    this.bus.send("hail", {}, id);
  }

  stop(): void {
    for (const cancel of [...this.challenges.values(), ...this.hailed.values()]) cancel();
  }

  private challenge(id: string, unit: string): void {
    if (this.challenges.has(id)) return;
    const adopt = (): void => {
      adoptUnit(this.ledger, id, unit, this.lastRouteOf(id));
      this.endChallenge(id);
      this.bus.send("hail", {}, id);
    };
    this.challenges.set(id, this.ledger.clock.afterMs(CHALLENGE_MS, adopt));
    this.bus.send("hail", {}, id);
  }

  private endChallenge(id: string): boolean {
    this.challenges.get(id)?.();
    return this.challenges.delete(id);
  }
}
