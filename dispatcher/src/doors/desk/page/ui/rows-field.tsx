import type { ComponentChildren, VNode } from "preact";
import { useContext, useRef, useState } from "preact/hooks";
import { Button } from "./button.tsx";
import { EnclosingForm } from "./form.tsx";

interface RowsProps {
  /** It begins with so many rows. */
  least: number;
  most: number;
  addLabel: string;
  removeLabel(number: number): string;
  children(index: number, count: number): ComponentChildren;
}

/** Rows of inputs that the user adds and removes. Each keeps what was typed as its index changes. */
export function RowsField({ least, most, addLabel, removeLabel, children }: RowsProps): VNode {
  const [form, element] = [useContext(EnclosingForm), useRef<HTMLDivElement>(null)];
  const [keys, setKeys] = useState([...Array(least).keys()]);
  const change = (next: number[]): void => {
    setKeys(next);
    // Errors go by the names of inputs, which have changed; and the form must learn that it was edited.
    form?.show(undefined);
    element.current?.dispatchEvent(new Event("input", { bubbles: true }));
    const focused = next.length > keys.length ? ":scope > div:last-of-type input" : ":scope > button";
    queueMicrotask((): void => element.current?.querySelector<HTMLElement>(focused)?.focus());
  };
  return (
    <div ref={element} class="repeated">
      {keys.map(
        (key, index): VNode => (
          <div key={key}>
            <div>{children(index, keys.length)}</div>
            {keys.length > least && (
              <Button
                look="plain"
                icon="close"
                label={removeLabel(index + 1)}
                onClick={(): void => change(keys.toSpliced(index, 1))}
              />
            )}
          </div>
        ),
      )}
      {keys.length < most && (
        <Button look="plain" icon="plus" onClick={(): void => change([...keys, (keys.at(-1) ?? 0) + 1])}>
          {addLabel}
        </Button>
      )}
    </div>
  );
}
