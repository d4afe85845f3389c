import { cpus, totalmem } from 'node:os';
import { availableCores } from '@saywire/system';

export function describeMachine(): string {
  const processor = cpus()[0]?.model.trim() ?? 'an unknown processor';
  const memoryGb = Math.round(totalmem() / 1024 ** 3);
  const cores = availableCores();
  return `${cores} ${cores === 1 ? 'core' : 'cores'} of ${processor}, ${memoryGb} GB, ${process.platform} ${process.arch}`;
}
