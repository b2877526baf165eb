import type { Zone } from "@haulbid/shared/model/zone";
import { type Comparison, type ComparisonTable, PLAN_NAMES, tablesOf, verdictOf } from "./comparison.ts";
import { type Html, html } from "./html.ts";
import { clockTime } from "./wording.ts";

function figuresTable({ title, heads, rows }: ComparisonTable): Html {
  const lines = rows.map(({ cells: [name, ...values], isPart }): Html => {
    return html`<tr class="${isPart && "part"}"><th scope="row">${name}</th>${values.map((value): Html => html`<td>${value}</td>`)}</tr>`;
  });
  return html`<table class="figures"><tr><th>${title}</th>${heads.map((head): Html => html`<th scope="col">${head}</th>`)}</tr>${lines}</table>`;
}

function list(title: string, rows: string[][]): Html | false {
  const lines = rows.map((cells): Html => html`<tr>${cells.map((cell): Html => html`<td>${cell}</td>`)}</tr>`);
  return (
    rows.length > 0 && html`<div><h3>${title}</h3><div class="listed" tabindex="0"><table>${lines}</table></div></div>`
  );
}

export function comparisonSection(comparison: Comparison, zone: Zone | undefined): Html {
  const [verdict, ...caveats] = verdictOf(comparison);
  const broken = (["driven", "planned"] as const).map((plan): Html | false =>
    list(
      `Rules broken: ${PLAN_NAMES[plan]}`,
      comparison[plan].broken.map(({ time, truck, text }): string[] => [clockTime(time, zone), truck, text]),
    ),
  );
  const notDriven = comparison.notDriven.map(({ order, reason }): string[] => [order, reason]);
  return html`<section class="wide" id="comparison"><h2>Beside the plan as driven</h2>
<p><strong>${verdict}</strong> ${caveats.join(" ")}</p>
<div class="beside">${tablesOf(comparison).map(figuresTable)}${broken}${list("Not priced as driven", notDriven)}</div>
<p class="hint">"As driven" is the sheet's trucks and order of stops, timed and priced on the same roads and by the same rules,
with a return to reload wherever the truck is full. It is no record of the real times.</p></section>`;
}
