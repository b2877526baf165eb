// Lets the page of a truck with no unit open with no signal. The route and the taps are kept by the page itself.

const FILES = ["./", "page.js", "page.css", "icon.svg", "icon-192.png", "manifest.webmanifest"];
/** A weak signal must not keep the driver from the page that the phone has. */
const PATIENCE_MS = 3000;

interface WorkerEvent extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(answer: Promise<Response>): void;
}

// The page's types have no service worker's.
const worker = self as unknown as {
  addEventListener(kind: "install" | "activate" | "fetch", handle: (event: WorkerEvent) => void): void;
  skipWaiting(): Promise<void>;
  clients: { claim(): Promise<void> };
};

const urls = FILES.map((file): string => new URL(file, location.href).href);
const openCache = (): Promise<Cache> => caches.open(`haulbid-cab/1${new URL(urls[0]).pathname}`);

/** The host's own file if it comes in time, so that page and agent are of one version. */
async function answer(event: WorkerEvent, url: string): Promise<Response> {
  const cache = await openCache();
  const fetched = fetch(event.request).then(async (response): Promise<Response> => {
    if (response.ok) await cache.put(url, response.clone());
    return response;
  });
  event.waitUntil(fetched.catch((): void => {}));
  const kept = await cache.match(url);
  if (!kept) return fetched;
  const late = new Promise<undefined>((resolve): void => void setTimeout(resolve, PATIENCE_MS));
  const fresh = await Promise.race([fetched.catch((): undefined => undefined), late]);
  return fresh?.ok ? fresh : kept;
}

worker.addEventListener("install", (event): void => {
  event.waitUntil(
    openCache()
      .then((cache) => cache.addAll(urls))
      .then(() => worker.skipWaiting()),
  );
});
worker.addEventListener("activate", (event): void => event.waitUntil(worker.clients.claim()));
worker.addEventListener("fetch", (event): void => {
  const [url] = event.request.url.split(/[?#]/);
  if (event.request.method === "GET" && urls.includes(url)) event.respondWith(answer(event, url));
});

export {};
