import { once } from 'node:events';
import { ModelLibrary } from '@saywire/hub';
import { expect, it, vi } from 'vitest';
import { startSttServer } from '../src/index.js';
import { LOOPBACK } from './harness.js';

const progress = { file: 'model.safetensors', receivedBytes: 10, totalBytes: 100 };

vi.spyOn(ModelLibrary.prototype, 'install').mockImplementation(async (_model, { onProgress, signal }) => {
  onProgress(progress);
  await once(signal, 'abort');
  throw signal.reason;
});

it('shows a download in /readyz, and gives it up on close', async () => {
  const onDownloadProgress = vi.fn();
  const server = await startSttServer({
    ...LOOPBACK,
    model: 'whisper-base',
    device: 'cpu',
    onDownloadProgress,
  });
  const response = await fetch(`${server.url}/readyz`);
  const body = await response.json();
  await server.close();
  expect([response.status, body]).toEqual([
    503,
    { state: 'downloading', model: 'whisper-base', download: progress },
  ]);
  expect(onDownloadProgress).toHaveBeenCalledWith(progress);
  await expect(server.ready).rejects.toMatchObject({ code: 'shutting_down' });
});
