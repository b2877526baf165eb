import { parentPort, workerData } from "node:worker_threads";
import { runJob } from "./readers.ts";

parentPort?.postMessage(runJob(workerData));
