import type { EngineKind } from '@saywire/protocol';
import { ModelFolder } from './model-folder.js';
import { readOnnxMetadata } from './onnx-metadata.js';

/**
 * Which engine runs the model in a folder, if any does. Several families name their files alike, so those are
 * told apart by a metadata key that only one of them has.
 */
export async function detectEngineKind(path: string): Promise<EngineKind | undefined> {
  const folder = await ModelFolder.open(path);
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
