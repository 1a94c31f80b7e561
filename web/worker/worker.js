// The service worker. It keeps one whole release, so that the game starts offline and never from parts of two.
// web/build.sh fills in the release's name and its files.

const BUILD = "@BUILD@";
const FILES = "@FILES@".split(" ");

const worker = /** @type {ServiceWorkerGlobalScope} */ (/** @type {unknown} */ (self));
/** Another folder of the same host may hold another copy of the game. */
const PREFIX = `breakwater ${worker.registration.scope} `;

/** @returns {Promise<void>} */
async function install() {
  const cache = await caches.open(PREFIX + BUILD);
  // What is in the release's own folder never changes, so the copy that the page has just fetched will do.
  await cache.addAll(FILES.map((file) => new Request(file, { cache: file.startsWith(BUILD) ? "default" : "reload" })));
  const index = await (await cache.match("index.html"))?.text();
  if (!index?.includes(BUILD)) throw new Error("the server is between two releases");
  // Stored afresh, since a page cannot be opened from a response that was redirected.
  await cache.put("index.html", new Response(index, { headers: { "Content-Type": "text/html; charset=utf-8" } }));
  await worker.skipWaiting();
}

/** @returns {Promise<void>} */
async function activate() {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== PREFIX + BUILD);
  await Promise.all(older.map((name) => caches.delete(name)));
  await worker.clients.claim();
}

/**
 * @param {Request} request
 * @returns {Promise<Response>}
 */
async function answer(request) {
  const cache = await caches.open(PREFIX + BUILD);
  const isFolder = request.url.split(/[?#]/)[0] === worker.registration.scope;
  const kept = await cache.match(isFolder ? "index.html" : request, { ignoreSearch: true, ignoreVary: true });
  return kept ?? fetch(request);
}

worker.addEventListener("install", (event) => event.waitUntil(install()));
worker.addEventListener("activate", (event) => event.waitUntil(activate()));
worker.addEventListener("fetch", (event) => event.respondWith(answer(event.request)));
