import type { Priority } from '@saywire/engine';
import { SupervisedChild } from '@saywire/system';

interface AidContract<Model, Request, Reply> {
  setup: { model: Model; folder: string };
  info: null;
  request: Request;
  reply: Reply;
  notice: never;
}

export interface DenoiseRequest {
  pcm: Int16Array;
  lineKey: string | undefined;
  priority: Priority;
}

export interface Aids {
  denoiser: AidContract<'denoiser', DenoiseRequest, Int16Array>;
  punctuation: AidContract<'punctuation', string, string>;
}

/**
 * Runs the denoiser or the punctuation model in a process of its own. They help engines that use
 * onnxruntime-node, and Windows cannot load that and sherpa-onnx's copy of the runtime in one process.
 */
export function startAid<Model extends keyof Aids>(
  model: Model,
  folder: string,
): SupervisedChild<Aids[Model]> {
  return new SupervisedChild<Aids[Model]>({
    name: `${model} model`,
    entry: new URL('../../dist/aids/aid-child.js', import.meta.url),
    setup: { model, folder } as Aids[Model]['setup'],
  });
}
