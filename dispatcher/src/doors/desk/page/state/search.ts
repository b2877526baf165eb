const folded = (text: string): string => text.normalize().toLowerCase().replaceAll("ё", "е");

/** Makes a search for the rows whose text holds every word that was typed, in any case. */
export function searcher<Row extends object>(textOf: (row: Row) => string): (rows: Row[], typed: string) => Row[] {
  // A row that changes is a new object.
  const texts = new WeakMap<Row, string>();
  return (rows: Row[], typed: string): Row[] => {
    const words = folded(typed).split(/\s+/).filter(Boolean);
    if (words.length === 0) return rows;
    return rows.filter((row): boolean => {
      const text = texts.get(row) ?? folded(textOf(row));
      texts.set(row, text);
      return words.every((word): boolean => text.includes(word));
    });
  };
}
