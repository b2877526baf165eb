import type { VNode } from "preact";
import { useFieldError } from "./form.tsx";
import { useWords } from "./wording.ts";

interface Field<Value> {
  label: string;
  value: Value;
  set(value: Value): void;
}

type Input<Value> = Field<Value> & { name: string; most: number };

export function TextField({ label, name, value, set, most, digits }: Input<string> & { digits?: boolean }): VNode {
  const [attributes, error] = useFieldError(name, value);
  return (
    <div class="field">
      <label class="field">
        {label}
        <input
          {...attributes}
          {...(digits && { class: "code", inputMode: "numeric", required: true })}
          value={value}
          maxLength={most}
          autocomplete="off"
          onInput={(event): void => set(event.currentTarget.value)}
        />
      </label>
      {error}
    </div>
  );
}

/** Its value is NaN while the box is empty. */
export function Counter({ label, name, value, set, most }: Input<number>): VNode {
  const [attributes, error] = useFieldError(name, value);
  const words = useWords();
  const step = (by: number): void => set(Math.min(most, Math.max(0, (value || 0) + by)));
  return (
    <div class="field">
      <label for="count">{label}</label>
      <div class="counter">
        <button type="button" aria-label={words.fewer} onClick={(): void => step(-1)}>
          −
        </button>
        <input
          {...attributes}
          id="count"
          type="number"
          inputMode="numeric"
          required
          min={0}
          max={most}
          value={Number.isNaN(value) ? "" : value}
          onInput={(event): void => set(event.currentTarget.valueAsNumber)}
        />
        <button type="button" aria-label={words.more} onClick={(): void => step(1)}>
          +
        </button>
      </div>
      {error}
    </div>
  );
}

export function Choice<Value>({ label, value, set, options }: Field<Value> & { options: [Value, string][] }): VNode {
  return (
    <fieldset class="field">
      <legend>{label}</legend>
      <div class="row">
        {options.map(
          ([option, text]): VNode => (
            <button key={text} type="button" aria-pressed={option === value} onClick={(): void => set(option)}>
              {text}
            </button>
          ),
        )}
      </div>
    </fieldset>
  );
}
