import type { Measures } from "@haulbid/shared/model/units";

/** What a form holds, by the names of its fields. A field that was left empty is undefined. */
export class Values {
  private readonly data: FormData;

  constructor(form: HTMLFormElement) {
    this.data = new FormData(form);
  }

  text(name: string): string | undefined {
    return (
      String(this.data.get(name) ?? "")
        .trim()
        .normalize() || undefined
    );
  }

  number(name: string): number | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : Number(text);
  }

  /** Of a length that is entered in some larger unit, such as minutes. */
  seconds(name: string, unitSeconds: number): number | undefined {
    const count = this.number(name);
    return count === undefined ? undefined : Math.round(count * unitSeconds);
  }

  /** Of a date and time in the browser's zone, in seconds. */
  time(name: string): number | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : new Date(text).getTime() / 1000;
  }

  list(name: string): string[] | undefined {
    return this.text(name)
      ?.split(",")
      .flatMap((item): string | [] => item.trim() || []);
  }

  /** The paths of a `RowsField`'s rows, such as `breaks.0` and `breaks.1`. */
  rows(name: string): string[] {
    const [fields, paths]: string[][] = [[...this.data.keys()], []];
    while (fields.some((field): boolean => field.startsWith(`${name}.${paths.length}.`))) {
      paths.push(`${name}.${paths.length}`);
    }
    return paths;
  }

  /** Of a `MeasuresField`. A measure that is given twice adds up. */
  measures(name: string): Measures {
    const totals = new Map<string, number>();
    for (const [field, size] of this.data) {
      const measure = field.slice(name.length + 1);
      if (field.startsWith(`${name}.`) && size) totals.set(measure, (totals.get(measure) ?? 0) + Number(size));
    }
    return Object.fromEntries(totals);
  }
}
