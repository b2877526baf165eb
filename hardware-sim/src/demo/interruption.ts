import { untilSignalled } from "@haulbid/shared/runtime/command-line";

const PARENT_CHECK_MS = 500;

/** Aborts on Ctrl-C or a termination signal, or when the npm that started this process has gone. */
export function interruption(): AbortSignal {
  const controller = new AbortController();
  void untilSignalled().then((): void => controller.abort());
  if (process.env.npm_lifecycle_event !== undefined) {
    const parent = process.ppid;
    setInterval((): void => void (process.ppid !== parent && controller.abort()), PARENT_CHECK_MS).unref();
  }
  return controller.signal;
}
