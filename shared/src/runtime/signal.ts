import type { Cancel } from "./clock.ts";

/** A typed event within one process. Listeners run at once, in the order in which they were added. */
export class Signal<Facts extends unknown[] = []> {
  private listeners: ((...facts: Facts) => void)[] = [];

  on(listener: (...facts: Facts) => void): Cancel {
    this.listeners = [...this.listeners, listener];
    return (): void => {
      this.listeners = this.listeners.filter((other): boolean => other !== listener);
    };
  }

  emit(...facts: Facts): void {
    for (const listener of this.listeners) listener(...facts);
  }
}
