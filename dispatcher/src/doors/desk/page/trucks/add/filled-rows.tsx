import type { ComponentChildren, ComponentProps, VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { RowsField } from "../../ui/rows-field.tsx";

interface FilledRowsProps<Row> extends Omit<ComponentProps<typeof RowsField>, "children"> {
  initial: Row[];
  children(index: number, initial: Row | undefined): ComponentChildren;
}

/** A row keeps the values that it began with, whatever its index becomes. */
function KeptRow<Row>(props: { first: Row; children(first: Row): ComponentChildren }): VNode {
  const [first] = useState(props.first);
  return <>{props.children(first)}</>;
}

/** Rows that begin with values, and can still be removed. */
export function FilledRows<Row>({ initial, least, children, ...rows }: FilledRowsProps<Row>): VNode {
  const [opening, setOpening] = useState(initial);
  useLayoutEffect((): void => setOpening([]), []);
  return (
    <RowsField {...rows} least={Math.max(least, opening.length)}>
      {(index): VNode => <KeptRow first={opening[index]}>{(first) => children(index, first)}</KeptRow>}
    </RowsField>
  );
}
