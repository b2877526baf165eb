import { ACTIVITIES } from "./truck-log.ts";

/** On the map, `--pixel` is one screen pixel in the drawing's units, so that lines keep their width as it zooms. */
export const PAGE_STYLE = `
:root {
  color-scheme: light dark;
  --page: #f5f6f8; --card: #fff; --text: #1c2128; --quiet: #5c6672; --rule: #dde1e6; --road: #e4e7eb; --lightness: 0.58;
  --loaded: #2563c9; --empty: #9dbdf0; --waiting: #aab1ba; --setup: #b08ad6; --pickup: #12966b; --delivery: #e8892b;
  --load: #c2cad5; --break: #d63f6c; --rest: #6b4a2b; --night: #39414d;
  --wood: #e6f0e2; --built: #f3f0ec; --water: #cfe3f4; --minor: #d3d7dc; --main: #b4bac2;
}
@media (prefers-color-scheme: dark) {
  :root {
    --page: #0e1116; --card: #171c23; --text: #e4e9ef; --quiet: #97a2af; --rule: #2c343e; --road: #2a323c; --lightness: 0.75;
    --loaded: #5c9dff; --empty: #35558a; --waiting: #5b6673; --setup: #9470bd; --pickup: #35c795; --delivery: #f2a04e;
    --load: #465160; --break: #f06c94; --rest: #c9a276; --night: #c3ccd8;
    --wood: #19251f; --built: #20252c; --water: #1b3046; --minor: #303944; --main: #46515e;
  }
}
* { box-sizing: border-box; }
[hidden], .other-day, [data-shown="planned"] [data-plan="driven"], [data-shown="driven"] [data-plan="planned"] { display: none !important; }
body { max-width: 1500px; margin: 0 auto; padding: 16px 20px; background: var(--page); color: var(--text);
  font: 14px/1.4 system-ui, sans-serif; font-variant-numeric: tabular-nums; }
h1, h2, p, dl, dd, ol, ul { margin: 0; padding: 0; }
h1 { font-size: 20px; }
h2 { font-size: 14px; margin-right: auto; }
h1, h2, td, #log span, .hint { overflow-wrap: anywhere; }
small, dt, time, .hint { color: var(--quiet); font-size: 12px; }
button, select, input { border: 1px solid var(--rule); border-radius: 6px; padding: 2px 9px; background: var(--card);
  color: inherit; font: inherit; }
button { cursor: pointer; }
dl { display: flex; flex-wrap: wrap; gap: 6px 36px; margin-top: 10px; }
dd { font-size: 20px; font-weight: 600; }
a { color: var(--delivery); }
main { display: grid; grid-template-columns: minmax(0, 1fr) 400px; gap: 12px; margin-top: 12px; }
section { display: flex; flex-direction: column; gap: 8px; padding: 10px 14px; border: 1px solid var(--rule);
  border-radius: 10px; background: var(--card); }
section > header { display: flex; flex-wrap: wrap; align-items: center; gap: 6px; }
.wide { grid-column: 1 / -1; }
[data-truck] { --truck: oklch(var(--lightness) 0.16 var(--hue)); cursor: pointer; }
${[...Object.keys(ACTIVITIES), "load"].map((name): string => `.${name} { --mark: var(--${name}); }`).join("\n")}

#map { --pixel: 1px; width: 100%; height: max(320px, 48vh); cursor: grab; user-select: none; fill: none; stroke-linecap: round; }
#map text { fill: var(--text); stroke: var(--card); stroke-width: calc(3 * var(--pixel)); paint-order: stroke;
  font-size: calc(11 * var(--pixel)); text-anchor: middle; pointer-events: none; }
#map.real { height: max(360px, 68vh); stroke-linejoin: round; }
.wood { fill: var(--wood); }
.built { fill: var(--built); }
.water { fill: var(--water); }
.minor { stroke: var(--minor); stroke-width: var(--pixel); }
.main { stroke: var(--main); stroke-width: calc(2.5 * var(--pixel)); }
#map .town { fill: var(--quiet); font-size: calc(12 * var(--pixel)); font-style: italic; }
#map .base { font-weight: 600; }
.way { marker-mid: none; }
.road { stroke: var(--road); stroke-width: calc(10 * var(--pixel)); }
.one-way { stroke-width: var(--pixel); marker-mid: url(#one-way); }
#one-way { fill: var(--text); }
#heading { fill: context-stroke; }
.route { stroke: var(--truck); stroke-width: calc(2 * var(--pixel)); stroke-opacity: 0.8; }
.crowded .route { stroke-width: calc(1.2 * var(--pixel)); }
.route .empty { stroke-dasharray: calc(4 * var(--pixel)) calc(5 * var(--pixel)); }
.picking .route { stroke: var(--waiting); stroke-opacity: 0.22; }
#map .picked { stroke: var(--truck); stroke-width: calc(2.5 * var(--pixel)); stroke-opacity: 1; marker-mid: url(#heading); }
.place { stroke: var(--quiet); stroke-width: calc(6 * var(--pixel)); }
.crowded .place { stroke-width: calc(3 * var(--pixel)); }
.start { stroke: var(--text); stroke-width: calc(9 * var(--pixel)); stroke-linecap: square; }
.crowded .start { stroke-width: calc(6 * var(--pixel)); }

#log { flex: 1 1 0; min-height: 200px; overflow: auto; list-style: none; font-size: 13px; }
#log:empty::before { content: "Pick a truck on the map or in the timeline to see all that it did."; color: var(--quiet); }
#log li { display: flex; align-items: baseline; gap: 8px; padding: 2px 8px; border-left: 4px solid var(--mark); }
#log span { flex: 1; }
#log time, #log small { white-space: nowrap; }

.legend { display: flex; flex-wrap: wrap; gap: 0 14px; margin-right: 10px; list-style: none; color: var(--quiet); font-size: 12px; }
.legend li::before { content: ""; display: inline-block; width: 14px; height: 9px; margin-right: 5px; background: var(--mark); }
.legend .waiting::before, .legend .night::before { height: 2px; vertical-align: middle; }
#timeline { position: relative; max-height: max(260px, 42vh); overflow: auto; }
.row, .axis { display: grid; grid-template-columns: 160px minmax(0, 1fr); align-items: end; background: var(--card); }
.axis { position: sticky; top: 0; z-index: 2; border-bottom: 1px solid var(--rule); }
.ticks { position: relative; height: 20px; overflow: hidden; }
.ticks span { position: absolute; height: 20px; padding-left: 4px; border-left: 1px solid var(--waiting);
  color: var(--quiet); font-size: 11px; white-space: nowrap; }
.row:hover, .row.picked { background: color-mix(in srgb, var(--truck) 14%, var(--card)); }
.row button, .axis > :first-child { position: sticky; left: 0; z-index: 1; height: 100%; background: inherit; }
.row button { display: flex; justify-content: space-between; align-items: center; gap: 6px; border: 0;
  border-left: 5px solid var(--truck); border-radius: 0; white-space: nowrap; }
.row b { overflow: hidden; text-overflow: ellipsis; font-weight: 500; }
.row svg { width: 100%; height: 26px; margin: 2px 0; stroke-width: 10; }
.row path { stroke: var(--mark); }
.row .waiting, .row .night { stroke-width: 2; }
.row .load { stroke: none; fill: var(--mark); }
.picking .row:not(.picked) svg { opacity: 0.45; }
#tip { position: fixed; z-index: 3; padding: 4px 8px; border-radius: 6px; background: var(--text); color: var(--card);
  font-size: 12px; white-space: nowrap; pointer-events: none; }

.beside { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(420px, 100%), 1fr)); align-items: start; gap: 12px 40px; }
h3 { margin: 4px 0; font-size: 14px; }
.listed { max-height: 330px; overflow: auto; font-size: 13px; }
.listed td:first-child { width: 1%; white-space: nowrap; }
.figures { max-width: 720px; }
.figures :is(th, td) { padding-block: 2px; }
.figures :is(td, th[scope="col"]) { min-width: 0; text-align: right; white-space: nowrap; }
.figures tr:first-child th { border: 0; }
.figures th[scope="row"] { font-weight: 400; }
.figures .part { color: var(--quiet); }
.figures .part th { padding-left: 16px; }
.unserved { max-height: 40vh; overflow: auto; }
table { width: 100%; border-collapse: collapse; }
th, td { padding: 4px 16px 4px 0; border-top: 1px solid var(--rule); text-align: left; vertical-align: top; }
td:not(:last-child) { min-width: 7em; }
@media (max-width: 860px) {
  main { grid-template-columns: minmax(0, 1fr); }
  .row, .axis { grid-template-columns: 110px minmax(0, 1fr); }
  .ticks span:nth-child(even) { display: none; }
}
`;
