import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { access, constants } from 'node:fs/promises';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { SaywireError } from '@saywire/protocol';

/** onnxruntime's installer reads proxy settings under names of its own. */
function proxyVariables(env: NodeJS.ProcessEnv): NodeJS.ProcessEnv {
  return {
    GLOBAL_AGENT_HTTP_PROXY: env.http_proxy ?? env.HTTP_PROXY,
    GLOBAL_AGENT_HTTPS_PROXY: env.https_proxy ?? env.HTTPS_PROXY,
    GLOBAL_AGENT_NO_PROXY: env.no_proxy ?? env.NO_PROXY,
  };
}

/**
 * Adds onnxruntime's CUDA libraries to this installation, by running the downloader that installing
 * Saywire leaves out. Its progress goes to standard error. Returns the folder that holds the libraries.
 */
export async function installCuda({ signal }: { signal?: AbortSignal } = {}): Promise<string> {
  if (process.platform !== 'linux' || process.arch !== 'x64') {
    throw new SaywireError(
      'device_unavailable',
      'onnxruntime supports CUDA from Node on Linux x64 only. On Windows, run Saywire in WSL 2.',
    );
  }
  const runtime = dirname(createRequire(import.meta.url).resolve('onnxruntime-node/package.json'));
  const libraries = join(runtime, 'bin', 'napi-v6', 'linux', 'x64');
  await access(libraries, constants.W_OK).catch((cause: unknown) => {
    const message = `Cannot write to ${libraries}. Run this as the user who installed Saywire.`;
    throw new SaywireError('device_unavailable', message, { cause });
  });

  const installer = spawn(process.execPath, [join(runtime, 'script', 'install.js')], {
    env: { ...proxyVariables(process.env), ...process.env, ONNXRUNTIME_NODE_INSTALL: 'cuda12' },
    stdio: ['ignore', 2, 2],
    signal,
  });
  const [exitCode] = (await once(installer, 'exit')) as [number | null];
  if (exitCode !== 0) {
    throw new SaywireError(
      'download_failed',
      'The CUDA libraries could not be downloaded from nuget.org. Check the connection and HTTPS_PROXY, then try again.',
    );
  }
  return libraries;
}
