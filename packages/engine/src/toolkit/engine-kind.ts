import { readFile } from 'node:fs/promises';
import type { EngineKind } from '@saywire/protocol';
import { ModelFolder } from './model-folder.js';
import { readOnnxMetadata } from './onnx-metadata.js';

/** Whether it is Parakeet in Transformers' form or built from that, and not an export for sherpa-onnx. */
export async function holdsOwnParakeet(folder: ModelFolder): Promise<boolean> {
  if (folder.names.includes('subsampling.weights')) return true;
  if (!folder.names.includes('config.json')) return false;
  // Whichever engine gets the folder will say what is wrong with a file that cannot be read.
  const config = await readFile(folder.file('config.json'), 'utf8').catch(() => '');
  return /"model_type"\s*:\s*"parakeet_tdt"/.test(config);
}

/**
 * Which engine runs the model in a folder, if any does. Several families name their files alike, so those are
 * told apart by a metadata key that only one of them has.
 */
export async function detectEngineKind(path: string): Promise<EngineKind | undefined> {
  const folder = await ModelFolder.open(path);
  if (await holdsOwnParakeet(folder)) return 'parakeet';
  if (folder.names.some((name) => name.endsWith('.safetensors'))) return 'whisper';
  if (folder.findGraph('uncached_decode') ?? folder.findGraph('decoder_model_merged')) return 'moonshine';

  const encoder = folder.findGraph('encoder');
  const graph = encoder ?? folder.findGraph('model');
  if (!graph?.endsWith('.onnx')) return undefined;
  const metadata = await readOnnxMetadata(graph);
  if (!encoder) {
    if (metadata.has('lang_auto')) return 'sense-voice';
    return metadata.has('lfr_window_size') ? 'paraformer' : undefined;
  }
  if (metadata.has('decoder_num_blocks')) return 'streaming-paraformer';
  if (metadata.has('decode_chunk_len')) return 'streaming-zipformer';
  // NeMo's streaming transducers have a `chunk_shift`, and other inputs.
  return metadata.has('pred_rnn_layers') && !metadata.has('chunk_shift') ? 'parakeet' : undefined;
}
