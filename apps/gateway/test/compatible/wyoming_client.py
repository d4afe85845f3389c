"""Asks a Wyoming server on loopback what Home Assistant would, and prints the answers as JSON."""

import asyncio
import json
import sys
import wave

from wyoming.asr import Transcribe, Transcript
from wyoming.audio import wav_to_chunks
from wyoming.client import AsyncTcpClient
from wyoming.info import Describe, Info


async def main(port, path):
    async with AsyncTcpClient("127.0.0.1", port) as client:
        await client.write_event(Describe().event())
        info = Info.from_event(await client.read_event())
        await client.write_event(Transcribe(language="en").event())
        with wave.open(path, "rb") as wav:
            for part in wav_to_chunks(wav, 1024, start_event=True, stop_event=True):
                await client.write_event(part.event())
        transcript = Transcript.from_event(await client.read_event())
    model = info.asr[0].models[0]
    print(json.dumps({"model": model.name, "languages": model.languages, "text": transcript.text}))


asyncio.run(main(int(sys.argv[1]), sys.argv[2]))
