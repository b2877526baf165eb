/** Runs in the browser. The page is whole without it; it adds picking, zooming and the pointer's tip. */
export const PAGE_SCRIPT = `
const byId = (id) => document.getElementById(id);
const all = (selector) => document.querySelectorAll(selector);
const trucks = JSON.parse(byId("logs").textContent);
const [map, timeline, tip] = ["map", "timeline", "tip"].map(byId);
const truckAt = (target) => target.closest("[data-truck]")?.dataset.truck;
let picked;
const isOnDay = ({ day }) => !byId("day")?.value || String(day) === byId("day").value;
const shownTrucks = () => trucks.filter(({ plan }) => plan === document.body.dataset.shown);

function element(tag, className, ...content) {
  const node = Object.assign(document.createElement(tag), { className });
  node.append(...content);
  return node;
}

function showLog(title, lines) {
  byId("log-title").textContent = title;
  const list = document.createDocumentFragment();
  for (const [label, { activity, text, detail }] of lines) {
    list.append(element("li", activity, element("time", "", label), element("span", "", text), element("small", "", detail)));
  }
  byId("log").replaceChildren(list);
  byId("log").scrollTop = 0;
}

function pick(index) {
  picked = index;
  document.body.classList.toggle("picking", index !== undefined);
  for (const node of all("[data-truck]")) {
    node.classList.toggle("picked", node.dataset.truck === index);
    node.querySelector("button")?.setAttribute("aria-pressed", node.dataset.truck === index);
  }
  const truck = trucks[index];
  showLog(truck ? "Log of " + truck.id : "Log", truck?.entries.filter(isOnDay).map((entry) => [entry.time, entry]) ?? []);
  if (!truck) return;
  byId("routes").append(map.querySelector(".picked"));
  const top = timeline.querySelector(".picked").offsetTop - timeline.scrollTop;
  if (top < 0 || top > timeline.clientHeight) timeline.scrollTop += top - timeline.clientHeight / 2;
}

const toggle = (index) => pick(index === picked ? undefined : index);
timeline?.addEventListener("click", ({ target }) => toggle(truckAt(target)));
document.addEventListener("keydown", ({ key }) => key === "Escape" && pick());

byId("find").addEventListener("input", ({ target }) => {
  const wanted = target.value.trim().toLowerCase();
  pick();
  if (!wanted) return;
  const found = shownTrucks().flatMap(({ id, entries }) =>
    entries.filter(({ text }) => text.toLowerCase().includes(wanted)).map((entry) => [entry.time, { ...entry, detail: id }]));
  showLog((found.length > 500 ? "500 of " : "") + found.length + " found", found.slice(0, 500));
});

timeline?.addEventListener("pointermove", ({ target, clientX, clientY }) => {
  const box = target.closest("svg")?.getBoundingClientRect();
  const time = box && +timeline.dataset.from + ((clientX - box.left) / box.width) * timeline.dataset.seconds;
  const entry = box && trucks[truckAt(target)].entries.find(({ from, until }) => from <= time && time < until);
  tip.hidden = !entry;
  if (!entry) return;
  tip.textContent = [entry.time, entry.text, entry.detail].join(" · ");
  tip.style.left = Math.max(0, Math.min(clientX + 12, innerWidth - tip.offsetWidth - 24)) + "px";
  tip.style.top = clientY - 40 + "px";
});
timeline?.addEventListener("pointerleave", () => (tip.hidden = true));

function zoomTimeline(value) {
  if (!timeline) return;
  const middle = (timeline.scrollLeft + timeline.clientWidth / 2) / timeline.scrollWidth;
  byId("zoom").value = value;
  byId("rows").style.width = value * 100 + "%";
  for (const ticks of all(".ticks")) ticks.hidden = ticks.dataset.zoom !== value;
  timeline.scrollLeft = middle * timeline.scrollWidth - timeline.clientWidth / 2;
}
byId("zoom").addEventListener("change", ({ target }) => zoomTimeline(target.value));

byId("plan")?.addEventListener("change", ({ target: { value } }) => {
  document.body.dataset.shown = value;
  const same = trucks.findIndex(({ id, plan }) => id === trucks[picked]?.id && plan === value);
  pick(same < 0 ? undefined : String(same));
});

byId("day")?.addEventListener("change", () => {
  for (const leg of all("[data-day]")) leg.classList.toggle("other-day", !isOnDay(leg.dataset));
  pick(picked);
  const starts = trucks.flatMap(({ entries }) => entries.filter(isOnDay).map(({ from }) => from));
  const [first, last] = [Math.min, Math.max].map((end) => starts.reduce((one, other) => end(one, other)));
  const fitting = [...byId("zoom").options].filter(({ value }) => value * (last - first) <= timeline.dataset.seconds);
  zoomTimeline(fitting.at(-1)?.value ?? "1");
  const width = timeline.querySelector(".ticks:not([hidden])").clientWidth;
  timeline.scrollLeft = (width * (first - timeline.dataset.from)) / timeline.dataset.seconds - 20;
});

const view = map.viewBox.baseVal;
const whole = { x: 0, y: 0, width: view.width, height: view.height };
const unitsPerPixel = () => 1 / map.getScreenCTM().a;

function rescale() {
  map.style.setProperty("--pixel", unitsPerPixel() + "px");
  const shown = [];
  for (const label of [".base", ".town", "text:not([class])"].flatMap((kind) => [...map.querySelectorAll(kind)])) {
    const box = label.getBoundingClientRect();
    const covers = shown.some((other) =>
      box.left < other.right && other.left < box.right && box.top < other.bottom && other.top < box.bottom);
    label.style.visibility = covers ? "hidden" : "";
    if (!covers) shown.push(box);
  }
}
new ResizeObserver(rescale).observe(map.parentElement);

function zoomMap(factor, { x, y } = { x: view.x + view.width / 2, y: view.y + view.height / 2 }) {
  const shrink = Math.max(1 / factor, whole.width / 200 / view.width);
  const [width, height] = [view.width * shrink, view.height * shrink];
  const next = { x: x - (x - view.x) * shrink, y: y - (y - view.y) * shrink, width, height };
  Object.assign(view, width > whole.width * 0.999 ? whole : next);
  rescale();
}
const pointAt = ({ clientX, clientY }) => new DOMPoint(clientX, clientY).matrixTransform(map.getScreenCTM().inverse());
byId("closer").addEventListener("click", () => zoomMap(2));
byId("farther").addEventListener("click", () => zoomMap(0.5));
map.addEventListener("dblclick", (event) => zoomMap(2, pointAt(event)));
map.addEventListener("wheel", (event) => {
  if (!event.ctrlKey && !event.metaKey) return;
  event.preventDefault();
  zoomMap(event.deltaY < 0 ? 1.25 : 0.8, pointAt(event));
});

let dragged = 0;
map.addEventListener("pointerdown", () => (dragged = 0));
map.addEventListener("pointermove", ({ buttons, movementX, movementY }) => {
  if (buttons !== 1) return;
  dragged += Math.hypot(movementX, movementY);
  view.x -= movementX * unitsPerPixel();
  view.y -= movementY * unitsPerPixel();
});
map.addEventListener("click", ({ target }) => dragged < 4 && truckAt(target) && toggle(truckAt(target)));
`;
