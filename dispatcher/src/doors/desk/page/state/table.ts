import { computed, signal } from "@preact/signals";

/** Rows by id. Thousands may change at once, so readers hear of them together, at `publish`. */
export class Table<Row extends { id: string }> {
  private readonly rows = new Map<string, Row>();
  private readonly version = signal(0);
  private changed = false;
  readonly all = computed((): Row[] => [...this.current().values()]);

  get(id: string): Row | undefined {
    return this.current().get(id);
  }

  put(row: Row): void {
    this.rows.set(row.id, row);
    this.changed = true;
  }

  remove(id: string): void {
    this.changed = this.rows.delete(id) || this.changed;
  }

  clear(): void {
    this.rows.clear();
    this.changed = true;
  }

  publish(): void {
    if (this.changed) this.version.value++;
    this.changed = false;
  }

  /** Reading the version is what subscribes the caller. */
  private current(): Map<string, Row> {
    void this.version.value;
    return this.rows;
  }
}
