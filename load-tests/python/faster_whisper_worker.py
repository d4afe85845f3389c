"""faster_whisper_worker.py MODEL THREADS: transcribes one file for each JSON line on standard input."""

import json
import sys

import ctranslate2
from faster_whisper import BatchedInferencePipeline, WhisperModel

# Its fallback for a poor result samples at a temperature.
ctranslate2.set_random_seed(0)
model = WhisperModel(sys.argv[1], device="cpu", compute_type="int8", cpu_threads=int(sys.argv[2]))
batched = BatchedInferencePipeline(model)

for line in sys.stdin:
    request = json.loads(line)
    pipeline = batched if request.pop("batched") else model
    segments, _ = pipeline.transcribe(request.pop("path"), beam_size=1, **request)
    print(json.dumps({"text": "".join(segment.text for segment in segments).strip()}), flush=True)
