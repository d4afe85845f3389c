// Keeps a copy of the pages, so that a note can be recorded while the server is away. It never touches the API.
// The bundler puts RELEASE before this text: `files` lists what it built, and `version` is their hash.
const { files, version } = RELEASE;
const { scope } = self.registration;
/** Several servers may share an origin, under different paths. */
const CACHE_PREFIX = `saywire ${scope} `;
const CACHE = CACHE_PREFIX + version;
const PAGE = `${scope}index.html`;
const KEPT = new Set(files.map((file) => scope + file));
/** A network that swallows requests would otherwise leave the tab blank for minutes. */
const PAGE_TIMEOUT_MS = 4000;

const kept = (url) => caches.match(url, { cacheName: CACHE, ignoreVary: true });

async function install() {
  const cache = await caches.open(CACHE);
  await cache.addAll([...KEPT]);
  await self.skipWaiting();
}

async function activate() {
  const outdated = (await caches.keys()).filter((name) => name.startsWith(CACHE_PREFIX) && name !== CACHE);
  await Promise.all(outdated.map((name) => caches.delete(name)));
  await self.clients.claim();
}

/** The server's own page if it answers, so that an upgrade shows at once. A 5xx is a proxy with nothing behind it. */
async function openPage(request) {
  const fresh = fetch(request);
  const late = new Promise((resolve) => setTimeout(resolve, PAGE_TIMEOUT_MS));
  const response = await Promise.race([fresh.catch(() => undefined), late]);
  if (response && response.status < 500) return response;
  return (await kept(PAGE)) ?? fresh;
}

self.addEventListener('install', (event) => event.waitUntil(install()));
self.addEventListener('activate', (event) => event.waitUntil(activate()));
self.addEventListener('fetch', (event) => {
  const { request } = event;
  const [url] = request.url.split(/[?#]/);
  if (request.method !== 'GET' || request.headers.has('range')) return;
  if (url === scope || url === PAGE) event.respondWith(openPage(request));
  // The other names hold a hash of their content, so a copy is never out of date.
  else if (KEPT.has(url)) event.respondWith(kept(url).then((response) => response ?? fetch(request)));
});
