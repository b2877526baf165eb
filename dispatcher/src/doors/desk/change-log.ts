import { randomUUID } from "node:crypto";

interface Entry {
  version: number;
  json: string;
}

export interface ChangePage {
  /** As JSON. */
  values: string[];
  cursor: string;
  /** The reader must drop what it has: these values start from nothing. */
  reset: boolean;
  /** More is ready at once. */
  more: boolean;
}

/** The latest value of each key, in the order of their last change, so that a cursor says what a reader has. */
export class ChangeLog {
  private readonly id = randomUUID().slice(0, 8);
  private readonly entries = new Map<string, Entry>();
  private latest = 0;
  private lastForgotten = 0;

  /** A value that has not changed is not news. */
  put(key: string, value: unknown): void {
    const json = JSON.stringify(value);
    if (this.entries.get(key)?.json === json) return;
    this.entries.delete(key);
    this.entries.set(key, { version: ++this.latest, json });
  }

  /** For a key whose last value says that it is gone. A reader that has missed that value starts again. */
  forget(key: string): void {
    this.lastForgotten = Math.max(this.lastForgotten, this.entries.get(key)?.version ?? 0);
    this.entries.delete(key);
  }

  read(cursor: string, limit: number): ChangePage {
    const [id, ...numbers] = cursor.split(".");
    const known = numbers.map(Number);
    // What was gone before a reader began, it never had.
    const reset = id !== this.id || known.length !== 2 || !(Math.max(...known) >= this.lastForgotten);
    const [began, after] = reset ? [this.latest, 0] : known;
    const news = [...this.entries.values()].filter(({ version }): boolean => version > after);
    const more = news.length > limit;
    const values = news.slice(0, limit).map(({ json }): string => json);
    return { values, cursor: [this.id, began, more ? news[limit - 1].version : this.latest].join("."), reset, more };
  }
}
