import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';

export const COMMIT = 'c0ffee'.padEnd(40, '0');

export async function listen(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  return { server, url: `http://127.0.0.1:${server.address().port}`, close };
}

/** The files of a checkpoint, as far as downloading is concerned. */
export const whisperFiles = () => ({
  'config.json': '{"model_type":"whisper"}',
  'generation_config.json': '{}',
  'tokenizer.json': '{"model":{}}',
  'model.safetensors': randomBytes(200_000),
  'pytorch_model.bin': 'never wanted',
});

const isLarge = (file) => /\.(safetensors|bin|onnx)$/.test(file);

function tagOf(file, content) {
  const hash = isLarge(file) ? createHash('sha256') : createHash('sha1').update(`blob ${content.length}\0`);
  return `"${hash.update(content).digest('hex')}"`;
}

function sendContent(request, response, content, headers = {}) {
  const start = Number(/^bytes=(\d+)-$/.exec(request.headers.range ?? '')?.[1] ?? 0);
  if (start) headers['content-range'] = `bytes ${start}-${content.length - 1}/${content.length}`;
  response.writeHead(start ? 206 : 200, { ...headers, 'content-length': content.length - start });
  response.end(content.subarray(start));
}

/**
 * A Hugging Face hub on loopback, serving `{ 'owner/name': { file: content } }`.
 * As the hub, it redirects small files to another path and large ones to a storage host. As a
 * `mirror`, it never redirects, sends no error codes, and gives hashes in reply to HEAD only.
 */
export async function startMockHub(repositories, { mirror = false } = {}) {
  const requests = [];
  const faults = [];

  const handler = (host) => (request, response) => {
    const { pathname, search } = new URL(request.url, 'http://hub');
    const [, repository, revision, file] = /^\/(.+?\/.+?)\/resolve\/(.+?)\/(.+)$/.exec(decodeURI(pathname));
    const { method, headers } = request;
    requests.push({ host, method, repository, revision, file, headers });
    const stored = repositories[repository]?.[file];
    const content = stored === undefined ? undefined : Buffer.from(stored);
    const redirects = !mirror && host === 'hub' && !search;

    // HEAD faults strike at the hub, and GET faults where the content is served.
    const reached = method === 'HEAD' || !redirects;
    const fault =
      reached && faults.find((each) => each.method === method && each.file === file && each.times > 0);
    if (fault) {
      fault.times--;
      return fault.reply(response, content, request);
    }
    if (!content) {
      const code = repositories[repository] ? 'EntryNotFound' : 'RepoNotFound';
      if (mirror) return response.writeHead(404).end();
      return response.writeHead(code === 'RepoNotFound' ? 401 : 404, { 'x-error-code': code }).end();
    }
    const described = { etag: tagOf(file, content), 'x-repo-commit': COMMIT };
    if (redirects) {
      const target = isLarge(file)
        ? { location: storage.url + pathname, 'x-linked-size': content.length }
        : { location: `${pathname}?cached` };
      const linked = { 'x-linked-etag': described.etag, 'x-repo-commit': COMMIT, 'content-length': 0 };
      return response.writeHead(isLarge(file) ? 302 : 307, { ...target, ...linked }).end();
    }
    if (host === 'storage') return sendContent(request, response, content, { etag: `"${'f'.repeat(64)}"` });
    sendContent(request, response, content, method === 'HEAD' || !mirror ? described : {});
  };

  const storage = await listen(handler('storage'));
  const hub = await listen(handler('hub'));
  return {
    url: hub.url,
    requests,
    /** Answers the next `times` such requests with `reply(response, content, request)`. */
    fail: (method, file, reply, times = 1) => void faults.push({ method, file, reply, times }),
    close: () => Promise.all([hub.close(), storage.close()]),
  };
}

/** A fault that sends `bytes` of what was asked for, and then goes quiet. */
export const sendOnly = (bytes) => (response, content, request) => {
  const start = Number(/\d+/.exec(request.headers.range ?? '0')[0]);
  const range = start ? { 'content-range': `bytes ${start}-${content.length - 1}/${content.length}` } : {};
  response.writeHead(start ? 206 : 200, { ...range, 'content-length': content.length - start });
  response.write(content.subarray(start, start + bytes));
};
