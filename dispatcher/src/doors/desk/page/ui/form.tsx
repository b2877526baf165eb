import type { Measures } from "@haulbid/shared/model/units";
import type { ComponentChildren, VNode } from "preact";

/** What a form holds, by the names of its fields. A field that was left empty is undefined. */
export class Values {
  private readonly data: FormData;

  constructor(form: HTMLFormElement) {
    this.data = new FormData(form);
  }

  text(name: string): string | undefined {
    return this.all(name)[0] || undefined;
  }

  number(name: string): number | undefined {
    const text = this.text(name);
    return text === undefined ? undefined : Number(text);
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

  /** Of a `MeasuresField`. A measure that is given twice adds up. */
  measures(name: string): Measures {
    const [sizes, totals] = [this.all(name), new Map<string, number>()];
    this.all(`${name}-measure`).forEach((measure, index): void => {
      if (sizes[index]) totals.set(measure, (totals.get(measure) ?? 0) + Number(sizes[index]));
    });
    return Object.fromEntries(totals);
  }

  private all(name: string): string[] {
    return this.data.getAll(name).map((value): string => String(value).trim().normalize());
  }
}

interface FormProps {
  onSubmit(values: Values): unknown;
  onInput?(): void;
  children: ComponentChildren;
}

export function Form({ onSubmit, onInput, children }: FormProps): VNode {
  const submit = (event: Event): void => {
    event.preventDefault();
    onSubmit(new Values(event.currentTarget as HTMLFormElement));
  };
  return (
    <form autocomplete="off" onSubmit={submit} onInput={onInput}>
      {children}
    </form>
  );
}
