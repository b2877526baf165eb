import type { ComponentChildren, VNode } from "preact";
import { useId, useLayoutEffect, useRef, useState } from "preact/hooks";

const ROW_PX = 68;
const SPARE_ROWS = 4;

interface RowListProps<Row> {
  label: string;
  rows: Row[];
  selected?: string;
  onSelect(row: Row): void;
  children(row: Row): ComponentChildren;
}

/** A list of any length that draws only the rows in view. The arrow keys move through it, and Enter opens a row. */
export function RowList<Row extends { id: string }>(props: RowListProps<Row>): VNode {
  const { label, rows, selected, onSelect, children } = props;
  const [box, rowId] = [useRef<HTMLDivElement>(null), useId()];
  const [scrolled, setScrolled] = useState(0);
  const [height, setHeight] = useState(innerHeight);
  // By id, since rows come and go above it.
  const [activeId, setActiveId] = useState(selected);
  const active = Math.max(
    0,
    rows.findIndex(({ id }): boolean => id === activeId),
  );
  useLayoutEffect((): (() => void) => {
    const observer = new ResizeObserver(([{ contentRect }]): void => setHeight(contentRect.height));
    observer.observe(box.current as Element);
    return (): void => observer.disconnect();
  }, []);
  // Rows that arrive above must not push away those that are being read.
  const before = useRef(rows);
  useLayoutEffect((): void => {
    const list = box.current as HTMLElement;
    const was = Math.floor(list.scrollTop / ROW_PX);
    const anchor = list.scrollTop > 0 ? before.current[was]?.id : undefined;
    const is = anchor === undefined ? -1 : rows.findIndex(({ id }): boolean => id === anchor);
    if (is >= 0 && is !== was) list.scrollTop += (is - was) * ROW_PX;
    before.current = rows;
  }, [rows]);

  const onKeyDown = (event: KeyboardEvent): void => {
    const page = Math.floor(height / ROW_PX);
    const steps = { ArrowDown: 1, ArrowUp: -1, PageDown: page, PageUp: -page, Home: -rows.length, End: rows.length };
    if (event.key === "Enter" || event.key === " ") onSelect(rows[active]);
    else if (event.key in steps) {
      const index = Math.min(rows.length - 1, Math.max(0, active + steps[event.key as keyof typeof steps]));
      setActiveId(rows[index].id);
      box.current?.scrollTo(0, Math.min(index * ROW_PX, Math.max(scrolled, (index + 1) * ROW_PX - height)));
    } else return;
    event.preventDefault();
  };
  const onClick = ({ target }: MouseEvent): void => {
    const row = rows[Number((target as Element).closest("[role=option]")?.ariaPosInSet) - 1];
    if (!row) return;
    setActiveId(row.id);
    onSelect(row);
  };

  const count = Math.ceil(height / ROW_PX) + 2 * SPARE_ROWS;
  const first = Math.max(0, Math.min(rows.length - count, Math.floor(scrolled / ROW_PX) - SPARE_ROWS));
  return (
    <div
      ref={box}
      class="rows"
      role="listbox"
      tabIndex={0}
      aria-label={label}
      aria-activedescendant={`${rowId}-${active}`}
      onScroll={(event): void => setScrolled(event.currentTarget.scrollTop)}
      onKeyDown={onKeyDown}
      onClick={onClick}
    >
      <div style={{ height: `${rows.length * ROW_PX}px`, paddingTop: `${first * ROW_PX}px` }}>
        {rows.slice(first, first + count).map(
          (row, offset): VNode => (
            // biome-ignore lint/a11y/useFocusableInteractive: the list keeps the focus, and names its active row
            <div
              key={row.id}
              id={`${rowId}-${first + offset}`}
              class={first + offset === active ? "row active" : "row"}
              style={{ height: `${ROW_PX}px` }}
              role="option"
              aria-selected={row.id === selected}
              aria-posinset={first + offset + 1}
              aria-setsize={rows.length}
            >
              {children(row)}
            </div>
          ),
        )}
      </div>
    </div>
  );
}
