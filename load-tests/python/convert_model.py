"""convert_model.py CHECKPOINT OUTPUT: writes a Hugging Face Whisper checkpoint as CTranslate2 int8."""

import json
import sys
from pathlib import Path

from ctranslate2.converters import TransformersConverter

checkpoint, output = sys.argv[1:]
# Without the tokenizer beside the weights, faster-whisper would look for one on the hub.
TransformersConverter(checkpoint, copy_files=["tokenizer.json"]).convert(output, quantization="int8", force=True)
# It assumes 80 mel bins unless this file says otherwise.
mel_bins = json.loads(Path(checkpoint, "config.json").read_text())["num_mel_bins"]
Path(output, "preprocessor_config.json").write_text(json.dumps({"feature_size": mel_bins}))
