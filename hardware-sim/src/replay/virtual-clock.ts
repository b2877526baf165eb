import { type Cancel, type Clock, Turn } from "@haulbid/shared/runtime/clock";
import TinyQueue from "tinyqueue";

interface Timer {
  time: number;
  turn: Turn;
  seq: number;
  task: (() => void) | undefined;
}

/** Time that jumps from one timer to the next. */
export class VirtualClock implements Clock {
  private time = 0;
  private seq = 0;
  private readonly timers = new TinyQueue<Timer>(
    [],
    (a, b): number => a.time - b.time || a.turn - b.turn || a.seq - b.seq,
  );

  now(): number {
    return this.time;
  }

  at(time: number, turn: Turn, task: () => void): Cancel {
    const timer: Timer = { time: Math.max(time, this.time), turn, seq: this.seq++, task };
    this.timers.push(timer);
    return (): void => {
      timer.task = undefined;
    };
  }

  afterMs(ms: number, task: () => void): Cancel {
    return this.at(this.time + ms / 1000, Turn.sense, task);
  }

  /** Runs the next timer, unless there is none up to `limit`. */
  tick(limit = Infinity): boolean {
    for (let timer = this.timers.peek(); timer && timer.time <= limit; timer = this.timers.peek()) {
      this.timers.pop();
      if (!timer.task) continue;
      this.time = timer.time;
      timer.task();
      return true;
    }
    return false;
  }
}
