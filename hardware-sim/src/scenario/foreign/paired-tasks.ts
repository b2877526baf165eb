import type { ScenarioOrder } from "../scenario.ts";
import { checkWindow, jobOf } from "./benchmark.ts";
import { LineError, numberedRows, type Row } from "./number-rows.ts";

const COLUMNS = ["task", "x", "y", "demand", "earliest", "latest", "service", "pickup", "delivery"] as const;
export type Task = Record<(typeof COLUMNS)[number] | "line", number>;

function checkPair(task: Task, tasks: Map<number, Task>): void {
  if ((task.pickup === 0) === (task.delivery === 0)) {
    throw new LineError(task, "one of pickup and delivery must be 0, and the other must name the task's partner");
  }
  const [own, other] = task.pickup === 0 ? (["pickup", "delivery"] as const) : (["delivery", "pickup"] as const);
  const partner = tasks.get(task[other]);
  if (!partner) throw new LineError(task, `its ${other}, task ${task[other]}, is not in the file. Is it cut short?`);
  const named = `its ${other} on line ${partner.line}`;
  if (partner[own] !== task.task) throw new LineError(task, `${named} must name task ${task.task} as its ${own}`);
  if (own === "delivery") return;
  if (task.demand < 0) throw new LineError(task, "a pickup's demand must not be negative");
  if (partner.demand !== -task.demand) throw new LineError(task, `${named} must have a demand of ${-task.demand}`);
  if (partner.latest < task.earliest) throw new LineError(task, `the window of ${named} closes before this one opens`);
}

/** The table that Li & Lim and Sartori & Buriol share: a depot, and pickups that each name their delivery. */
export function readPairedTasks(
  heading: { line: number },
  rows: Row[],
  format: string,
): { depot: Task; tasks: Task[]; orders: ScenarioOrder[] } {
  const byNumber = numberedRows(rows, { of: `a ${format} task`, names: COLUMNS, signed: ["x", "y", "demand"] });
  const tasks = [...byNumber.values()];
  tasks.forEach(checkWindow);
  const depot = byNumber.get(0);
  if (!depot) throw new LineError(heading, "task 0, the depot, must follow this line");
  if (depot.demand || depot.service || depot.pickup || depot.delivery) {
    throw new LineError(depot, "task 0 is the depot, so its demand, service, pickup and delivery must be 0");
  }
  for (const task of tasks) if (task !== depot) checkPair(task, byNumber);
  const orders = tasks
    .filter(({ delivery }): boolean => delivery !== 0)
    .map((task): ScenarioOrder => {
      const [pickup, delivery] = [jobOf(task.task, task), jobOf(task.delivery, byNumber.get(task.delivery) as Task)];
      return { id: `o${task.task}`, load: { units: task.demand }, pickup, delivery };
    });
  return { depot, tasks, orders };
}
