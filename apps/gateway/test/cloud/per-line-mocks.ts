import assert from 'node:assert/strict';
import { isStreamFormat, parseWavHeader } from '@saywire/audio';
import { hearTones, textOf } from './tones.js';

async function readForm(request, body, allowed) {
  const form = await new Response(body, {
    headers: { 'content-type': request.headers['content-type'] },
  }).formData();
  for (const name of form.keys()) assert(['file', ...allowed].includes(name), `unknown field ${name}`);
  const file = form.get('file');
  assert.match(file.name, /\.wav$/);
  const wav = Buffer.from(await file.arrayBuffer());
  const header = parseWavHeader(wav);
  assert(isStreamFormat(header));
  const pcm = wav.subarray(header.dataOffset);
  assert(pcm.length >= 3200, 'under 0.1 s');
  return { form, pcm };
}

const whisperLike = (root) => async (request, body, key) => {
  assert.match(request.url, new RegExp(`^${root}/audio/(transcriptions|translations)$`));
  assert.equal(request.headers.authorization, `Bearer ${key}`);
  const fields = ['model', 'language', 'prompt', 'response_format', 'timestamp_granularities[]'];
  const { form, pcm } = await readForm(request, body, fields);
  const verbose = form.get('response_format') === 'verbose_json';
  const prompt = form.get('prompt') ?? '';
  assert(Buffer.byteLength(prompt) <= 896, 'prompt too long');
  assert(!verbose || !form.get('model').startsWith('gpt-'), 'json only');
  assert(verbose || !form.has('timestamp_granularities[]'));
  if (request.url.endsWith('translations'))
    assert(form.get('model') === 'whisper-1' && !form.has('language'));
  const words = hearTones(pcm);
  // As Whisper does over noise.
  const text = words.length > 0 ? ` ${textOf(words)}` : prompt.slice(-200);
  const details = {
    language: 'English',
    segments: [{ id: 0, text, avg_logprob: -0.2, no_speech_prob: 0.01 }],
    words: form.getAll('timestamp_granularities[]').includes('word')
      ? words.map(({ text, start, end }) => ({ word: text, start, end }))
      : undefined,
  };
  return { pcm, hints: prompt, language: form.get('language'), reply: { text, ...(verbose && details) } };
};

async function elevenlabs(request, body, key) {
  assert.equal(request.url, '/v1/speech-to-text');
  assert.equal(request.headers['xi-api-key'], key);
  const fields = ['model_id', 'language_code', 'tag_audio_events', 'timestamps_granularity', 'keyterms'];
  const { form, pcm } = await readForm(request, body, fields);
  assert.equal(form.get('model_id'), 'scribe_v2');
  assert.equal(form.get('tag_audio_events'), 'false');
  const terms = form.getAll('keyterms');
  assert(terms.length <= 1000);
  for (const term of terms)
    assert(/^[^<>{}[\]\\]{1,49}$/.test(term) && term.split(' ').length <= 5, 'bad term');
  const heard = hearTones(pcm);
  const words = heard.flatMap((word) => [
    { ...word, type: 'word', logprob: -0.1 },
    { text: ' ', type: 'spacing', logprob: 0 },
  ]);
  const reply = { language_code: 'eng', language_probability: 1, text: textOf(heard), words };
  return { pcm, hints: terms.join(), language: form.get('language_code'), reply };
}

async function google(request, body, key) {
  assert.equal(request.url, '/v1/speech:recognize');
  assert.equal(request.headers['x-goog-api-key'], key);
  const { config, audio } = JSON.parse(body);
  assert.deepEqual([config.encoding, config.sampleRateHertz], ['LINEAR16', 16000]);
  assert.match(config.languageCode, /^[a-z]{2,3}(-[A-Z][a-z]{3})?-[A-Z]{2}$/);
  const { phrases = [], boost = 0 } = config.speechContexts?.[0] ?? {};
  assert(boost <= 20 && phrases.length <= 5000);
  const pcm = Buffer.from(audio.content, 'base64');
  assert(pcm.length <= 60 * 32000, 'over 60 s');
  const results = hearTones(pcm).map(({ text, start, end }) => {
    const word = { word: text, startTime: start ? `${start}s` : undefined, endTime: `${end}s` };
    const words = config.enableWordTimeOffsets ? [word] : undefined;
    const languageCode = config.languageCode.toLowerCase();
    return { alternatives: [{ transcript: ` ${text}`, confidence: 0.9, words }], languageCode };
  });
  return {
    pcm,
    hints: phrases.join(),
    language: config.languageCode,
    reply: results.length ? { results } : {},
  };
}

export const PER_LINE = { openai: whisperLike('/v1'), groq: whisperLike('/openai/v1'), elevenlabs, google };
