import { createHash } from "node:crypto";
import type { Zone } from "@haulbid/shared/model/zone";
import type { Summary } from "../replay/summary.ts";
import { namedParts } from "../scenario/cost-text.ts";
import type { Outcome } from "../scenario/outcome.ts";
import type { Reading, Scenario, ScenarioOrder } from "../scenario/scenario.ts";
import { type Comparison, PLAN_NAMES } from "./comparison.ts";
import { comparisonSection } from "./comparison-section.ts";
import type { Ground } from "./ground.ts";
import { Html, html } from "./html.ts";
import { PAGE_SCRIPT } from "./page-script.ts";
import { PAGE_STYLE } from "./page-style.ts";
import { marksFor, routeMap } from "./route-map.ts";
import { timeline, ZOOMS } from "./timeline.ts";
import { ACTIVITIES, type TruckLog, truckLogs } from "./truck-log.ts";
import { clockTime, dayText, duration, figure } from "./wording.ts";

export interface ReportFacts extends Reading {
  outcome: Outcome;
  summary: Summary;
  /** How the replay was run, in words. */
  settings: string;
  /** For a plan from spreadsheets: its times are shown by these clocks, and day by day. */
  zone?: Zone;
  ground?: Ground;
  comparison?: Comparison;
  drivenLogs?: TruckLog[];
}

/** The browser itself refuses the network, and any script but the page's own. */
const POLICY = `default-src 'none'; style-src 'unsafe-inline'; script-src 'sha256-${createHash("sha256").update(PAGE_SCRIPT).digest("base64")}'`;

function figures({ trucks }: Scenario, summary: Summary): Html {
  const { delivered, unserved, trucksUsed, km, emptyKm, revenue, cost, profit, trades, savedCost } = summary;
  const item = (name: string, value: string | Html): Html => html`<div><dt>${name}</dt><dd>${value}</dd></div>`;
  const parts = namedParts(summary.costParts);
  const saving = savedCost < 0 ? "Spent to keep time in hand" : "Planned cost they saved";
  return html`<dl>${[
    item("Orders delivered", `${figure(delivered)} of ${figure(delivered + unserved + summary.subcontracted)}`),
    unserved > 0 && item("Unserved", html`<a href="#unserved">${figure(unserved)}</a>`),
    summary.subcontracted > 0 && item("Given away", html`<a href="#unserved">${figure(summary.subcontracted)}</a>`),
    item("Trucks used", `${figure(trucksUsed)} of ${figure(trucks.length)}`),
    item("Driven", `${figure(km, 1)} km`),
    item("Empty", `${figure(km > 0 ? (100 * emptyKm) / km : 0)} %`),
    item("On duty", `${figure(summary.dutySeconds / 3600, 1)} h`),
    item("Cost", figure(cost, 2)),
    parts.length > 1 && parts.map(([name, part]): Html => item(name, figure(part, 2))),
    revenue > 0 && [item("Revenue", figure(revenue, 2)), item("Profit", figure(profit, 2))],
    trades > 0 && [item("Trades", figure(trades)), item(saving, figure(Math.abs(savedCost), 2))],
  ]}</dl>`;
}

function unservedOrders({ orders }: Scenario, { unserved }: Outcome): Html {
  const byId = new Map(orders.map((order): [string, ScenarioOrder] => [order.id, order]));
  const rows = unserved.map(({ order, reason }): Html => {
    const { pickup, delivery } = byId.get(order) as ScenarioOrder;
    return html`<tr><td>${order}</td><td>${pickup.place}</td><td>${delivery.place}</td><td>${reason}</td></tr>`;
  });
  return html`<section class="wide" id="unserved"><h2>Unserved orders</h2><div class="unserved"><table>
<tr><th>Order</th><th>From</th><th>To</th><th>Reason</th></tr>${rows}</table></div></section>`;
}

/** What the script shows of each truck. With no "<" in it, no text can end the element that holds it. */
function logData(logs: TruckLog[], zone: Zone | undefined): Html {
  const data = logs.map(({ truck, entries, isDriven }): object => ({
    id: truck.id,
    plan: isDriven ? "driven" : "planned",
    entries: entries.map(({ activity, from, until, text, fullness }): object => {
      const detail = `${duration(until - from)}, ${figure(100 * fullness)} % full`;
      const when = {
        from: Math.round(from),
        until: Math.round(until),
        time: clockTime(from, zone),
        day: zone?.dayAt(from),
      };
      return { activity, ...when, text, detail };
    }),
  }));
  return new Html(JSON.stringify(data).replaceAll("<", "\\u003c"));
}

/** Which plan and which day the map, the log and the timeline show. */
function choices(logs: TruckLog[], zone: Zone | undefined): Html {
  const select = (id: string, label: string, options: [string | number, string][]): Html =>
    html`<select id="${id}" aria-label="${label}" autocomplete="off">${options.map(([value, text]): Html => html`<option value="${value}">${text}</option>`)}</select>`;
  const legs = logs.flatMap(({ entries }) => entries.filter(({ legKm }): boolean => legKm !== undefined));
  const days = zone ? [...new Set(legs.map(({ from }): number => zone.dayAt(from)))].sort((a, b): number => a - b) : [];
  const plans = (["planned", "driven"] as const).map((plan): [string, string] => [plan, PLAN_NAMES[plan]]);
  return html`${logs.some(({ isDriven }) => isDriven) && select("plan", "Plan", plans)}${
    days.length > 1 &&
    select("day", "Day", [["", "All days"], ...days.map((day): [number, string] => [day, dayText(day)])])
  }`;
}

/** One page that needs no other file. */
export function renderReport(facts: ReportFacts): string {
  const { scenario, notes, outcome, summary, settings, zone, ground, comparison, drivenLogs = [] } = facts;
  const logs = [...truckLogs(scenario, outcome), ...drivenLogs.map((log): TruckLog => ({ ...log, isDriven: true }))];
  const marksOf = marksFor(logs);
  const title = scenario.name || "Replay";
  const legend = Object.entries({ ...ACTIVITIES, load: "How full" }).map(
    ([name, label]): Html => html`<li class="${name}">${label}</li>`,
  );
  return html`<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · haulbid</title>
<style>${new Html(PAGE_STYLE)}</style>
</head>
<body data-shown="planned">
<header>
<h1>${title}</h1>
<p class="hint">${[`Replayed by haulbid: ${settings}.`, ...notes, scenario.source ?? ""].join(" ")}</p>
${figures(scenario, summary)}
</header>
<main>
${comparison && comparisonSection(comparison, zone)}
<section>
<header><h2>Routes</h2>${choices(logs, zone)}<button type="button" id="closer" aria-label="Zoom in">+</button><button type="button" id="farther" aria-label="Zoom out">−</button></header>
${routeMap(scenario, logs, marksOf, ground, zone)}
</section>
<section>
<header><h2 id="log-title">Log</h2><input id="find" type="search" placeholder="Find an order or place" aria-label="Find an order or place"></header>
<ol id="log"></ol>
</section>
<section class="wide">
<header><h2>Timeline</h2><ul class="legend">${legend}</ul>
<select id="zoom" aria-label="Zoom" autocomplete="off">${ZOOMS.map((zoom): Html => html`<option value="${zoom}">${zoom}×</option>`)}</select></header>
${timeline(logs, marksOf, zone)}
</section>
${outcome.unserved.length > 0 && unservedOrders(scenario, outcome)}
</main>
<div id="tip" hidden></div>
<script id="logs" type="application/json">${logData(logs, zone)}</script>
<script>${new Html(PAGE_SCRIPT)}</script>
</body>
</html>
`.text;
}
