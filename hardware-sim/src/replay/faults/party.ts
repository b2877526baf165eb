import type { Cancel, Clock } from "@haulbid/shared/runtime/clock";
import { Turn } from "@haulbid/shared/runtime/clock";
import type { MailStore } from "@haulbid/shared/runtime/mail-store";
import type { FaultPlan } from "./fault-plan.ts";
import { type FaultyNetwork, Link } from "./faulty-network.ts";

class Crash extends Error {}

/** What one run of a program is given. After its crash, none of it does anything. */
export interface Run {
  bus: Link;
  /** The same clock, on which the run may crash after any timer. */
  timers(clock: Clock): Clock;
  /** The same store, in which the run may crash just before and just after any commit. */
  mail<Body>(store: MailStore<Body>): MailStore<Body>;
  step(work: () => void): void;
}

export interface Program {
  /** Builds it anew from its store. */
  boot(run: Run): void;
  crashed?(): void;
  /** What the broker says when it notices that the program is gone. */
  lastWill(): void;
}

/** The broker notices a dead link after one and a half keep-alive periods. */
const WILL_SECONDS = 45;

/** A process on its machine: it crashes and starts again, and its uplink comes and goes. */
export class Party {
  private run?: Run;
  private inDeadZone = false;
  private cancelWill?: Cancel;

  constructor(
    readonly id: string,
    private readonly program: Program,
    private readonly world: { clock: Clock; network: FaultyNetwork; plan: FaultPlan },
  ) {
    this.planPartition();
  }

  boot(): void {
    const run = this.newRun();
    this.run = run;
    this.world.network.links.set(this.id, run.bus);
    run.step((): void => this.program.boot(run));
  }

  connect(): void {
    if (!this.run || this.run.bus.up || this.inDeadZone) return;
    this.cancelWill?.();
    this.world.network.connect(this.run.bus);
  }

  /** Runs something in the program. Returns whether it was up, and lived through it. */
  attempt(work: () => void): boolean {
    const { run } = this;
    run?.step(work);
    return run !== undefined && run === this.run;
  }

  crash(downSeconds: number): void {
    this.disconnect();
    this.run = undefined;
    this.program.crashed?.();
    this.after(downSeconds, (): void => {
      this.boot();
      this.connect();
    });
  }

  private newRun(): Run {
    const { plan, network } = this.world;
    const mayCrash = (): void => {
      if (plan.strikes("crash")) throw new Crash();
    };
    let depth = 0;
    const step = (work: () => void): void => {
      if (this.run !== run) return;
      depth++;
      try {
        work();
        mayCrash();
      } catch (error) {
        if (!(error instanceof Crash) || depth > 1) throw error;
        this.crash(plan.seconds(0.5, 1800));
      } finally {
        depth--;
      }
    };
    const run: Run = {
      bus: new Link(network, this.id, step),
      step,
      timers: (clock): Clock => ({
        now: (): number => clock.now(),
        at: (time, turn, task): Cancel => clock.at(time, turn, (): void => step(task)),
        afterMs: (ms, task): Cancel => clock.afterMs(ms, (): void => step(task)),
      }),
      mail: <Body>(store: MailStore<Body>): MailStore<Body> => {
        const transaction = (work: () => void): void => {
          store.transaction((): void => {
            work();
            mayCrash();
          });
          mayCrash();
        };
        return Object.create(store, { transaction: { value: transaction } });
      },
    };
    return run;
  }

  private disconnect(): void {
    if (!this.run?.bus.up) return;
    this.run.bus.up = false;
    this.cancelWill = this.after(this.world.plan.seconds(0.01, WILL_SECONDS), (): void => this.program.lastWill());
  }

  private planPartition(): void {
    const { plan, clock } = this.world;
    const wait = plan.secondsToPartition();
    if (clock.now() + wait >= plan.calmAt) return;
    this.after(wait, (): void => {
      plan.counts.partitions++;
      this.inDeadZone = true;
      this.disconnect();
      this.after(plan.seconds(5, 3 * 3600), (): void => {
        this.inDeadZone = false;
        this.connect();
        this.planPartition();
      });
    });
  }

  /** No outage outlasts the faults. */
  private after(seconds: number, task: () => void): Cancel {
    const { clock, plan } = this.world;
    return clock.at(Math.min(clock.now() + seconds, plan.calmAt), Turn.sense, task);
  }
}
