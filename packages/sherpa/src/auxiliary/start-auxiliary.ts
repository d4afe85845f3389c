import type { Priority } from '@saywire/engine';
import { SupervisedChild } from '@saywire/system';

interface AuxiliaryContract<Model, Request, Reply> {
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

export interface AuxiliaryContracts {
  denoiser: AuxiliaryContract<'denoiser', DenoiseRequest, Int16Array>;
  punctuation: AuxiliaryContract<'punctuation', string, string>;
}

/**
 * Runs the denoiser or the punctuation model in a process of its own. They work beside engines that use
 * onnxruntime-node, and Windows cannot load that and sherpa-onnx's copy of the runtime in one process.
 */
export function startAuxiliary<Model extends keyof AuxiliaryContracts>(
  model: Model,
  folder: string,
): SupervisedChild<AuxiliaryContracts[Model]> {
  return new SupervisedChild<AuxiliaryContracts[Model]>({
    name: `${model} model`,
    entry: new URL('../../dist/auxiliary/auxiliary-child.js', import.meta.url),
    setup: { model, folder },
  });
}

/** @deprecated Use AuxiliaryContracts. */
export type Aids = AuxiliaryContracts;
/** @deprecated Use startAuxiliary. */
export const startAid = startAuxiliary;
