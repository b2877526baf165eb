import { parentPort } from "node:worker_threads";
import { search } from "../planning/search/search.ts";
import type { SearchTask } from "../planning/search/task.ts";

parentPort?.on("message", (task: SearchTask): void => parentPort?.postMessage(search(task)));
