"""Writes reference.json: what Hugging Face transformers computes for the sample with whisper-tiny, block by block.

Run it from the repository's root, in the benchmark's Python environment, if the sample ever changes.
"""
import json
import os
import sys
import wave
from pathlib import Path

import numpy as np
import torch
from faster_whisper import decode_audio
from transformers import WhisperFeatureExtractor, WhisperForConditionalGeneration

MODEL = sys.argv[1] if len(sys.argv) > 1 else "openai/whisper-tiny"
CORPUS = Path(os.environ.get("SAYWIRE_CORPUS", "../shared/corpus"))
CHINESE = CORPUS / "multilingual/zh-BAC009S0150W0158.flac"
END, START, TRANSCRIBE, NO_TIMESTAMPS = 50257, 50258, 50359, 50363
PROBES = 48


def probes(values):
    """A spread of [index, value] pairs from a [positions, width] array."""
    flat = np.asarray(values).reshape(-1)
    indices = np.linspace(0, len(flat) - 1, PROBES).astype(int)
    return [[int(i), round(float(flat[i]), 5)] for i in indices]


with wave.open("samples/hello.wav") as sample:
    audio = np.frombuffer(sample.readframes(sample.getnframes()), "<i2") / 32768

mels = {
    bins: WhisperFeatureExtractor(feature_size=bins)(audio, sampling_rate=16000, return_tensors="pt").input_features
    for bins in (80, 128)
}
model = WhisperForConditionalGeneration.from_pretrained(MODEL, attn_implementation="eager").eval()
suppressed = model.generation_config.suppress_tokens


def greedy(encoded, language):
    prefix = [START, model.generation_config.lang_to_id[f"<|{language}|>"], TRANSCRIBE, NO_TIMESTAMPS]
    tokens, probabilities = [], []
    while True:
        logits = model(encoder_outputs=encoded, decoder_input_ids=torch.tensor([prefix + tokens])).logits[0, -1]
        logits[suppressed] = -np.inf
        logits[END + 1 :] = -np.inf
        if logits.argmax() == END:
            return tokens, probabilities
        tokens.append(int(logits.argmax()))
        probabilities.append(round(float(logits.softmax(0).max()), 5))


with torch.no_grad():
    encoded = model.model.encoder(mels[80], output_hidden_states=True)
    tokens, probabilities = greedy(encoded, "en")
    chinese = WhisperFeatureExtractor()(8 * decode_audio(str(CHINESE)), sampling_rate=16000, return_tensors="pt")
    chinese_tokens, _ = greedy(model.model.encoder(chinese.input_features), "zh")
    timed = model.generate(
        mels[80], language="en", return_token_timestamps=True, attention_mask=(torch.arange(3000) < len(audio) // 160)[None]
    )

reference = {
    "mel": {bins: probes(mel[0].T[: len(audio) // 160 + 20]) for bins, mel in mels.items()},
    "encoderBlocks": [probes(state[0]) for state in (*encoded.hidden_states[1:-1], encoded.last_hidden_state)],
    "tokens": tokens,
    "probabilities": probabilities,
    "chinese": {"file": CHINESE.name, "tokens": chinese_tokens},
    "tokenTimes": [round(float(time), 2) for time in timed["token_timestamps"][0]],
}
Path(__file__).with_name("reference.json").write_text(json.dumps(reference))
