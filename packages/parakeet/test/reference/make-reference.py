"""Writes what Hugging Face transformers computes for the sample, block by block: real.json for Parakeet v3, and
small.json for a small model of the same design, whose weights ../small-model.ts makes up in the same way.

Run it from the repository's root, with torch, librosa and transformers 5.6 or later, if the sample ever changes.
"""
import json
import sys
import wave
from pathlib import Path

import numpy as np
import torch
from transformers import AutoConfig, AutoProcessor, ParakeetForTDT

MODEL = sys.argv[1] if len(sys.argv) > 1 else "nvidia/parakeet-tdt-0.6b-v3"
PROBES = 96

with wave.open("samples/hello.wav") as sample:
    audio = np.frombuffer(sample.readframes(sample.getnframes()), "<i2") / np.float32(32768)
inputs = AutoProcessor.from_pretrained(MODEL)(audio, sampling_rate=16000, return_tensors="pt")
mels = int(inputs.attention_mask.sum())
frames = -(-mels // 8)


def spread(values):
    """Values at even steps through a [frames, width] array."""
    flat = np.asarray(values).reshape(-1)
    return [float(f"{flat[i * (len(flat) - 1) // (PROBES - 1)]:.5g}") for i in range(PROBES)]


@torch.no_grad()
def measure(model):
    values, gated = [], []
    for block in model.eval().encoder.layers:
        block.self_attn.v_proj.register_forward_hook(lambda _, __, out: values.append(spread(out[0, :frames])))
        block.conv.depthwise_conv.register_forward_pre_hook(lambda _, x: gated.append(spread(x[0][0].T[:frames])))
    encoded = model.encoder_projector(model.encoder(**inputs).last_hidden_state)
    found = {"mel": spread(inputs.input_features[0, :mels]), "values": values[:], "gated": gated[:]}
    sequence = model.generate(**inputs).sequences[0].tolist()
    tokens = [token for token in sequence if token != model.config.blank_token_id]
    return {**found, "encoded": spread(encoded[0, :frames]), "tokens": tokens}


def small_model():
    config = AutoConfig.from_pretrained(MODEL, attn_implementation="eager")
    config.update({"vocab_size": 41, "blank_token_id": 40, "decoder_hidden_size": 24, "pad_token_id": 40})
    sizes = {"hidden_size": 32, "intermediate_size": 64, "num_hidden_layers": 3, "subsampling_conv_channels": 16}
    config.encoder_config.update({**sizes, "num_attention_heads": 4, "num_key_value_heads": 4})
    model = ParakeetForTDT(config)
    model.generation_config.update(decoder_start_token_id=40, suppress_tokens=list(range(41, 46)))
    tensors = {name: tensor for name, tensor in model.state_dict().items() if tensor.is_floating_point()}
    seed = 1
    for name, tensor in tensors.items():
        noise = np.array([(seed := seed * 48271 % 2147483647) for _ in range(tensor.numel())]) / 2147483647 - 0.5
        is_scale = tensor.dim() == 1 and name.endswith(("weight", "running_var"))
        made = 1 + noise if is_scale else noise * 4 / np.sqrt(tensor.numel() / len(tensor) if tensor.dim() > 1 else 64)
        tensor.copy_(torch.from_numpy(made).reshape(tensor.shape))
    return model, {"config": config.to_dict(), "shapes": {name: list(tensor.shape) for name, tensor in tensors.items()}}


small, description = small_model()
real = ParakeetForTDT.from_pretrained(MODEL, attn_implementation="eager")
description["config"].pop("_name_or_path")
Path(__file__).with_name("small.json").write_text(json.dumps({**description, **measure(small)}))
Path(__file__).with_name("real.json").write_text(json.dumps(measure(real)))
