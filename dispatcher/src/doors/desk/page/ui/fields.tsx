import type { Signal } from "@preact/signals";
import type { InputHTMLAttributes, VNode } from "preact";
import { useId, useState } from "preact/hooks";
import { t } from "../text/words.ts";
import { Button } from "./button.tsx";
import { Icon } from "./icon.tsx";

type InputProps = Omit<InputHTMLAttributes<HTMLInputElement>, "label">;

function Suggestions({ id, values }: { id: string; values: string[] }): VNode {
  return (
    <datalist id={id}>
      {values.map(
        (value): VNode => (
          <option key={value} value={value} />
        ),
      )}
    </datalist>
  );
}

export function Field({ label, suggestions, ...input }: InputProps & { label: string; suggestions?: string[] }): VNode {
  const listId = useId();
  return (
    <div class="field">
      <label>
        <span>{label}</span>
        <input {...({ ...input, list: suggestions && listId } as object)} />
      </label>
      {suggestions && <Suggestions id={listId} values={suggestions} />}
    </div>
  );
}

export function NumberField(props: InputProps & { label: string }): VNode {
  return <Field type="number" min={0} step="any" {...props} />;
}

export function TimeField(props: { label: string; name: string }): VNode {
  return <Field type="datetime-local" {...props} />;
}

interface ChoiceProps<Value> {
  label: string;
  /** Each value with its words. */
  choices: [string, string][];
  value: Value;
  onChange(value: NoInfer<Value>): void;
}

export function Choice<Value extends string>({ label, choices, value, onChange }: ChoiceProps<Value>): VNode {
  return (
    <div class="field">
      <label>
        <span>{label}</span>
        <select value={value} onChange={(event): void => onChange(event.currentTarget.value as Value)}>
          {choices.map(
            ([choice, words]): VNode => (
              <option key={choice} value={choice}>
                {words}
              </option>
            ),
          )}
        </select>
      </label>
    </div>
  );
}

/** An amount and its measure, and as many more as the user adds. `known` are the fleet's measures, commonest first. */
export function MeasuresField({ label, name, known }: { label: string; name: string; known: string[] }): VNode {
  const [count, setCount] = useState(1);
  return (
    <>
      {[...Array(count).keys()].map(
        (index): VNode => (
          <div class="fields measures" key={index}>
            <NumberField label={label} name={name} required={index === 0} />
            <Field
              label={t().measure}
              name={`${name}-measure`}
              defaultValue={known[index]}
              suggestions={known}
              required={index === 0}
            />
            {index === count - 1 && (
              <Button icon="plus" label={t().addMeasure} onClick={(): void => setCount(count + 1)} />
            )}
          </div>
        ),
      )}
    </>
  );
}

export function Search({ label, text }: { label: string; text: Signal<string> }): VNode {
  const type = (event: Event): void => {
    text.value = (event.currentTarget as HTMLInputElement).value;
  };
  return (
    <label class="search">
      <Icon name="search" />
      <input type="search" aria-label={label} placeholder={label} value={text.value} onInput={type} />
    </label>
  );
}
