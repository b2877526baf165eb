const MAX_RUNS = 3;

/** The rising numbers of the stops at one place, such as "1–3, 7". */
export function stopLabel(numbers: number[]): string {
  const runs: number[][] = [];
  for (const number of numbers) {
    if (runs.at(-1)?.at(-1) === number - 1) runs[runs.length - 1].push(number);
    else runs.push([number]);
  }
  const written = runs.map((run): string => (run.length > 1 ? `${run[0]}–${run.at(-1)}` : String(run[0])));
  return written.slice(0, MAX_RUNS).join(", ") + (runs.length > MAX_RUNS ? "…" : "");
}
