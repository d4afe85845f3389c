"""serve_whisperlivekit.py MODEL CHECKPOINT SIZE PORT POLICY: WhisperLiveKit on loopback."""

import sys

from whisperlivekit.whisper import _ALIGNMENT_HEADS

model, checkpoint, size, port, policy = sys.argv[1:]
sys.argv[1:] = [
    *("--host", "127.0.0.1", "--port", port, "--language", "en", "--pcm-input", "--log-level", "WARNING"),
    # An empty name stops a download.
    *("--backend", "faster-whisper", "--backend-policy", policy, "--warmup-file", ""),
    # On a CPU, a pass for every frame only builds a queue.
    *("--asr-coalesce-min-s", "0.5"),
]
if policy == "localagreement":
    sys.argv += ["--model_dir", model]
else:
    sys.argv += ["--encoder-model-path", model, "--decoder-model-path", checkpoint]
    # A local model would otherwise be aligned by every head in the decoder's upper half.
    if size in _ALIGNMENT_HEADS:
        sys.argv += ["--custom-alignment-heads", _ALIGNMENT_HEADS[size].decode()]

# The server reads its arguments on import.
from whisperlivekit.basic_server import main

main()
