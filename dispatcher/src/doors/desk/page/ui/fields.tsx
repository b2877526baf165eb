import type { Signal } from "@preact/signals";
import type { ComponentChildren, InputHTMLAttributes, VNode } from "preact";
import { useContext, useId, useLayoutEffect, useState } from "preact/hooks";
import { sentence } from "../text/reasons.ts";
import { t } from "../text/words.ts";
import { Button } from "./button.tsx";
import { EnclosingForm } from "./form.tsx";
import { Icon } from "./icon.tsx";

type InputProps = Omit<InputHTMLAttributes<HTMLInputElement>, "label" | "name"> & { label: string; name: string };

const MAX_NAME_LENGTH = 100;

interface LabelledProps {
  label: string;
  name: string;
  /** Where the page sets it too, as after a click on the map. */
  value?: unknown;
  children(attributes: object): ComponentChildren;
}

/** An input with its label above, and its error below. */
function Labelled({ label, name, value, children }: LabelledProps): VNode {
  const [form, errorId] = [useContext(EnclosingForm), useId()];
  const why = form?.beside.get(name);
  useLayoutEffect((): void => form?.edited(name), [value]);
  return (
    <div class="field">
      {/* biome-ignore lint/a11y/noLabelWithoutControl: the children are the control */}
      <label>
        <span>{label}</span>
        {children({ name, ...(why && { "aria-invalid": true, "aria-describedby": errorId }) })}
      </label>
      {why && (
        <p id={errorId} class="error" role="alert">
          {sentence(why)}
        </p>
      )}
    </div>
  );
}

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

export function Field({ label, name, suggestions, ...input }: InputProps & { suggestions?: string[] }): VNode {
  const listId = useId();
  return (
    <>
      <Labelled label={label} name={name} value={input.value}>
        {(attributes): VNode => <input {...({ ...input, ...attributes, list: suggestions && listId } as object)} />}
      </Labelled>
      {suggestions && <Suggestions id={listId} values={suggestions} />}
    </>
  );
}

export function NumberField(props: InputProps): VNode {
  return <Field type="number" min={0} step="any" {...props} />;
}

export function TimeField(props: { label: string; name: string; defaultValue?: string }): VNode {
  return <Field type="datetime-local" {...props} />;
}

export function Tick({
  label,
  name,
  ticked,
  onChange,
}: {
  label: string;
  name: string;
  ticked?: boolean;
  onChange?(ticked: boolean): void;
}): VNode {
  return (
    <label class="tick">
      <input
        type="checkbox"
        name={name}
        defaultChecked={ticked}
        onChange={(event): void => onChange?.(event.currentTarget.checked)}
      />
      {label}
    </label>
  );
}

interface ChoiceProps<Value> {
  label: string;
  name: string;
  /** Each value with its words. */
  choices: [string, string][];
  value: Value;
  onChange(value: NoInfer<Value>): void;
}

export function Choice<Value extends string>({ label, name, choices, value, onChange }: ChoiceProps<Value>): VNode {
  return (
    <Labelled label={label} name={name}>
      {(attributes): VNode => (
        <select {...attributes} value={value} onChange={(event): void => onChange(event.currentTarget.value as Value)}>
          {choices.map(
            ([choice, words]): VNode => (
              <option key={choice} value={choice}>
                {words}
              </option>
            ),
          )}
        </select>
      )}
    </Labelled>
  );
}

interface MeasuresProps {
  label: string;
  name: string;
  /** The fleet's measures, commonest first. */
  known: string[];
  initial?: Record<string, number>;
}

function MeasureRow({
  label,
  name,
  known,
  initial = {},
  index,
  onAdd,
}: MeasuresProps & { index: number; onAdd?(): void }): VNode {
  const given = Object.entries(initial);
  const [typed, setTyped] = useState<string | undefined>(given[index]?.[0]);
  const [hasSize, setHasSize] = useState(index < given.length);
  const unused = known.filter((other): boolean => !Object.hasOwn(initial, other));
  const measure = typed ?? unused[index - given.length] ?? "";
  return (
    <div class="fields measures">
      <NumberField
        label={label}
        name={`${name}.${measure.trim().normalize()}`}
        required={index === 0}
        defaultValue={given[index]?.[1]}
        onInput={(event): void => setHasSize(event.currentTarget.value !== "")}
      />
      <Field
        label={t().measure}
        name={`${name}-measure-${index}`}
        value={measure}
        suggestions={known}
        maxLength={MAX_NAME_LENGTH}
        required={index === 0 || hasSize}
        onInput={(event): void => setTyped(event.currentTarget.value)}
      />
      {onAdd && <Button icon="plus" label={t().addMeasure} onClick={onAdd} />}
    </div>
  );
}

/** An amount and its measure, and as many more as the user adds. */
export function MeasuresField(props: MeasuresProps): VNode {
  const [count, setCount] = useState(Math.max(1, Object.keys(props.initial ?? {}).length));
  const add = (): void => setCount(count + 1);
  return (
    <>
      {[...Array(count).keys()].map(
        (index): VNode => (
          <MeasureRow key={index} {...props} index={index} onAdd={index === count - 1 ? add : undefined} />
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
