// Run as `node bundle.js OUT_FOLDER PAGE.html...`. Prints the files of the workspace that went into the bundle.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { build, defaultClientConditions } from 'vite';

const [outDir, ...pages] = process.argv.slice(2);
const root = dirname(pages[0]);
const used = new Set();

const SERVICE_WORKER = 'service-worker.js';

/** Copies a service worker that lies beside the pages, and tells it what was built. */
function emitServiceWorker(_options, bundle) {
  const path = join(root, SERVICE_WORKER);
  if (!existsSync(path)) return;
  const hash = createHash('sha256');
  const files = Object.keys(bundle).sort();
  for (const file of files) hash.update(bundle[file].code ?? bundle[file].source);
  const release = JSON.stringify({ files, version: hash.digest('hex') });
  const source = `const RELEASE = ${release};\n${readFileSync(path, 'utf8')}`;
  this.emitFile({ type: 'asset', fileName: SERVICE_WORKER, source });
  used.add(path);
}

await build({
  configFile: false,
  logLevel: 'error',
  root,
  // Relative, so that a page also works under a proxy's path prefix.
  base: './',
  resolve: { conditions: ['saywire-source', ...defaultClientConditions] },
  build: {
    outDir,
    emptyOutDir: true,
    // An inlined asset is a data: URL, which `default-src 'self'` refuses.
    assetsInlineLimit: 0,
    reportCompressedSize: false,
    // Minifying drops the notices that the bundled libraries' licences ask us to keep.
    license: { fileName: 'licences.txt' },
    rolldownOptions: { input: pages },
  },
  plugins: [
    { name: 'service-worker', generateBundle: { order: 'post', handler: emitServiceWorker } },
    {
      name: 'list-inputs',
      generateBundle() {
        for (const id of this.getModuleIds()) used.add(id.replace(/\?.*/, ''));
      },
    },
  ],
});
console.log(JSON.stringify([...used].filter((id) => !/node_modules|^\0/.test(id))));
