import type { Ledger } from "@haulbid/dispatcher/core/ledger/ledger";
import { Dispatcher } from "@haulbid/dispatcher/dispatcher";
import { LEDGER_FORMAT } from "@haulbid/dispatcher/features/format";
import type { Instruction } from "@haulbid/shared/protocol/mail";
import { DISPATCHER } from "@haulbid/shared/protocol/topics";
import { Turn } from "@haulbid/shared/runtime/clock";
import { IN_MEMORY, openDatabase } from "@haulbid/shared/runtime/database";
import { Random } from "@haulbid/shared/runtime/random";
import { SqliteMailStore } from "@haulbid/shared/runtime/sqlite-mail-store";
import type { Outcome } from "../../scenario/outcome.ts";
import type { Scenario } from "../../scenario/scenario.ts";
import { type Errand, staffOffice } from "../office.ts";
import { outcomeOf, type Played, type ReplayOptions } from "../played.ts";
import { STRICT_LOG } from "../replay.ts";
import { Stage } from "../stage.ts";
import type { VirtualClock } from "../virtual-clock.ts";
import { checkAgreement } from "./checks/agreement.ts";
import { checkCargo } from "./checks/cargo.ts";
import { checkEndings } from "./checks/endings.ts";
import { checkHolders } from "./checks/holders.ts";
import { checkHours } from "./checks/hours.ts";
import { demand, Violation } from "./checks/violation.ts";
import { checkWages } from "./checks/wages.ts";
import { FaultPlan } from "./fault-plan.ts";
import { FaultyNetwork } from "./faulty-network.ts";
import { FaultyUnit } from "./faulty-unit.ts";
import { Party, type Run } from "./party.ts";
import { WaywardDriver } from "./wayward-driver.ts";

/** Faults go on for this long after the last order or incident. */
const FAULTS_LINGER_SECONDS = 3 * 3600;
/** A fleet that takes more steps than this in one instant, or after the faults have ended, never will come to rest. */
const MOST_STEPS_PER_ORDER_AND_TRUCK = 2000;

/** A scenario on Unix time has decades before its first order, which need no faults. */
const LONGEST_LEAD_SECONDS = 86_400;

function eventTimes({ orders, incidents = [] }: Scenario): number[] {
  return [...orders.map(({ announced = 0 }): number => announced), ...incidents.map(({ at }): number => at)];
}

function calmTimeOf(scenario: Scenario): number {
  return eventTimes(scenario).reduce((last, time): number => Math.max(last, time), 0) + FAULTS_LINGER_SECONDS;
}

function skipLead({ scenario, clock }: Stage): void {
  const first = eventTimes(scenario).reduce((least, time): number => Math.min(least, time), Infinity);
  if (first <= LONGEST_LEAD_SECONDS || first === Infinity) return;
  clock.at(first - LONGEST_LEAD_SECONDS, Turn.sense, (): void => {});
  clock.tick();
}

/** A replay over SQLite and the wire encoding, in which all that can fail does. It throws a `Violation` if a rule breaks. */
export class FaultyReplay implements Played {
  readonly stage: Stage;
  readonly clock: VirtualClock;
  readonly plan: FaultPlan;
  readonly trucks = new Map<string, FaultyUnit>();
  private readonly network: FaultyNetwork;
  private readonly store = openDatabase(IN_MEMORY, LEDGER_FORMAT);
  private readonly random: Random;
  private readonly office: Party;
  /** What the operator has yet to get through. */
  private readonly errands: Errand[] = [];
  private dispatcher?: Dispatcher;

  /** With `calmAt` 0 no fault is injected. */
  constructor(
    scenario: Scenario,
    private readonly options: ReplayOptions,
    calmAt = calmTimeOf(scenario),
    /** The trucks whose drivers go their own way. */
    wayward: string[] = [],
  ) {
    const stage = new Stage(scenario, options.map);
    const { clock } = stage;
    skipLead(stage);
    const plan = new FaultPlan(options.seed, calmAt, (): number => clock.now());
    const network = new FaultyNetwork(clock, plan);
    [this.stage, this.clock, this.plan, this.network, this.random] = [
      stage,
      clock,
      plan,
      network,
      new Random(options.seed),
    ];
    const world = { stage, clock, network, plan, trades: options.trading !== undefined };
    const lastWill = (): void => network.publish(DISPATCHER, "status", { online: false });
    this.office = new Party(DISPATCHER, { boot: (run): void => this.bootDispatcher(run), lastWill }, world);
    const units = stage.trucks.map((rig): Party => {
      const random = new Random(options.seed + stage.trucks.indexOf(rig));
      const driver = wayward.includes(rig.truck.id) ? new WaywardDriver(rig, { clock, plan, random }) : undefined;
      const unit = new FaultyUnit(rig, world, driver);
      this.trucks.set(rig.truck.id, unit);
      return new Party(rig.truck.id, unit, world);
    });
    staffOffice(stage, (errand): void => this.command(errand));
    for (const party of [this.office, ...units]) party.boot();
    for (const party of [...units, this.office]) party.connect();
  }

  get ledger(): Ledger {
    return (this.dispatcher as Dispatcher).context.ledger;
  }

  /** The operator repeats a command until it has succeeded. */
  command(errand: Errand): void {
    this.errands.push(errand);
    this.runErrands();
  }

  run({ onTick }: { onTick?: () => void } = {}): this {
    this.playOut(onTick);
    for (const check of [checkCargo, checkAgreement, checkEndings, checkHours, checkWages]) check(this);
    // A dispatcher that starts anew calls every open order: none may turn out to have had a truck all along.
    this.office.crash(0);
    this.clock.tick();
    this.ledger.awarded.on((order): never => {
      throw new Violation(`order ${this.ledger.rootOf(order)} was left open though a truck could take it`);
    });
    this.playOut();
    return this;
  }

  outcome(): Outcome {
    return outcomeOf(this.stage, this.ledger);
  }

  close(): void {
    this.store.close();
    for (const { store } of this.trucks.values()) store.close();
  }

  private playOut(onTick?: () => void): void {
    const { clock, network, plan } = this;
    const { orders, trucks } = this.stage.scenario;
    const mostSteps = MOST_STEPS_PER_ORDER_AND_TRUCK * (orders.length + 1) * (trucks.length + 1);
    let [instant, steps] = [0, 0];
    do {
      if (clock.now() > instant && !plan.isCalm) [instant, steps] = [clock.now(), 0];
      do demand(++steps <= mostSteps, (): string => "the fleet does not come to rest");
      while (network.deliverNext());
      onTick?.();
    } while (clock.tick());
  }

  private bootDispatcher(run: Run): void {
    const { database } = this.store;
    const { map, scenario, clock } = this.stage;
    const mail = run.mail(new SqliteMailStore<Instruction>(database));
    const parts = {
      database,
      mail,
      map,
      bus: run.bus,
      log: STRICT_LOG,
      trading: this.options.trading,
      random: this.random,
    };
    this.dispatcher = new Dispatcher({
      ...parts,
      clock: run.timers(clock),
      lateCostPerHour: scenario.lateCostPerHour ?? 0,
    });
    const { ledger } = this;
    ledger.recorded.on((order): void => checkHolders(ledger, order));
    this.dispatcher.start();
    if (this.errands.length > 0) clock.afterMs(0, (): void => this.runErrands());
  }

  private runErrands(): void {
    const { errands, office } = this;
    while (errands.length > 0 && office.attempt((): void => errands[0]((this.dispatcher as Dispatcher).context)))
      errands.shift();
  }
}
