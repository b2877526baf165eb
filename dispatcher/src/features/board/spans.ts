import type { PauseKind } from "@haulbid/shared/model/hours";

/** "en-route" is driving or waiting, where the truck has not told which. */
export type SpanKind = "drive" | "work" | "wait" | "en-route" | PauseKind;

export interface Span {
  kind: SpanKind;
  from: number;
  until: number;
  /** It has happened. Otherwise it is planned. */
  done?: true;
}

/** One with no kind hides what lies under it, and is not shown itself. */
export type Layer = Omit<Span, "kind"> & { kind?: SpanKind };

/** The spans that show between two times when each is laid over those before it: in order, apart, in whole seconds. */
export function flattened(layers: Layer[], from: number, until: number): Span[] {
  const inside = layers
    .map((layer): Layer => {
      const [begins, ends] = [Math.max(layer.from, from), Math.min(layer.until, until)];
      return { kind: layer.kind, from: Math.round(begins), until: Math.round(ends), done: layer.done };
    })
    .filter((layer): boolean => layer.until > layer.from);
  const cuts = [...new Set(inside.flatMap((layer): number[] => [layer.from, layer.until]))].sort((a, b) => a - b);
  const indexOf = new Map(cuts.map((time, index): [number, number] => [time, index]));
  const tops: (Layer | undefined)[] = new Array(cuts.length);
  for (const layer of inside) tops.fill(layer, indexOf.get(layer.from), indexOf.get(layer.until));
  const spans: Span[] = [];
  tops.forEach((top, index): void => {
    if (!top?.kind) return;
    const last = spans.at(-1);
    if (last?.kind === top.kind && last.done === top.done && last.until === cuts[index]) last.until = cuts[index + 1];
    else spans.push({ kind: top.kind, from: cuts[index], until: cuts[index + 1], done: top.done });
  });
  return spans;
}
