"""serve_whisperlive.py MODEL PORT on|off: WhisperLive on loopback, with or without batching."""

import functools
import sys

from whisper_live.server import TranscriptionServer
from whisper_live.transcriber.transcriber_faster_whisper import WhisperModel

model, port, batching = sys.argv[1:]
# Batched decoding is greedy. The other path has no setting for its beam of 5, so give it the same speed here.
WhisperModel.transcribe = functools.partialmethod(WhisperModel.transcribe, beam_size=1)

TranscriptionServer().run(
    "127.0.0.1",
    port=int(port),
    backend="faster_whisper",
    faster_whisper_custom_model_path=model,
    single_model=True,
    raw_pcm_input=True,
    max_clients=256,
    max_connection_time=3600,
    batch_enabled=batching == "on",
    # Every take is a new connection, and the sweep measures waiting, so turn none away.
    batch_max_queue_wait_s=3600,
    batch_max_admissions_per_s=1000,
)
