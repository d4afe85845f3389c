import fc from 'fast-check';
import { expect, test } from 'vitest';
import { applyDictionaryToLine, cleanUp, ReplacementTable } from '../index.js';

const TERMS =
  `Zendesk, Okafor, Kubernetes, Grafana, Datadog, Salesforce, OpenAI, GitHub, José Ibáñez, Zoë Müller, John,
  Chidi Adeyemi, Priyanka, Anna, Williams, Marcile, Mattermost, Notion, Slack, Sentry, Orlando, Gutierrez, C++, Okapa,
  metformin, Nakamura, Tomasz, TensorFlow, Erika, Jaeger, Ndlovu, Mindaugas, Basecamp`.split(/,\s+/);
const tables = [new ReplacementTable(TERMS.map((term) => ({ spoken: term, written: term })))];

/** A word may be followed by its confidence, as in "Okafer:0.4". The others are then sure. */
function lineOf(marked, language) {
  const words = marked.split(' ').map((word, start) => {
    const [text, confidence = 1] = word.split(':');
    return { text, start, end: start + 1, confidence: Number(confidence) };
  });
  return { text: words.map(({ text }) => text).join(' '), language, ...(marked.includes(':') && { words }) };
}
const mended = (marked, language = 'en') => applyDictionaryToLine(lineOf(marked, language), tables).text;

test.each([
  ['Ask Okafer about Zendes.', 'Ask Okafor about Zendesk.'],
  ['okafer runs kubernetis and Graphana', 'Okafor runs Kubernetes and Grafana'],
  ["It is Ockafor's Zendisk-based tool.", "It is Okafor's Zendesk-based tool."],
  ['We use Zen desk, Data Dog and open ai.', 'We use Zendesk, Datadog and OpenAI.'],
  ['Push it to Git Hub.', 'Push it to GitHub.'],
  ['Tell Jose Ibanez and Zoe Mueller.', 'Tell José Ibáñez and Zoë Müller.'],
  ['Call Adeyemy.', 'Call Adeyemi.'],
  ['Call Joan Adeyemy.', 'Call Joan Adeyemi.'],
  ['Give Prianka a call.', 'Give Priyanka a call.'],
  ['Metformen helps.', 'Metformin helps.'],
  ['It runs on Cuber:0.4 nettis now.', 'It runs on Kubernetes now.'],
  ['Ask Adami:0.5 first.', 'Ask Adeyemi first.'],
  ['Ask Nackamurer:0.6 first.', 'Ask Nakamura first.'],
  ['It is in Yayger:0.5 now.', 'It is in Jaeger now.'],
  ['Ask Enlovu:0.7 first.', 'Ask Ndlovu first.'],
  ['Ask Chiddy:0.5 Adami:0.5 first.', 'Ask Chidi Adeyemi first.'],
  ['Leave it with Mind:0.4 Augers:0.5 today.', 'Leave it with Mindaugas today.'],
  ['It is built in tensor flow.', 'It is built in TensorFlow.'],
])('%j is mended', (heard, text) => expect(mended(heard)).toBe(text));

test.each([
  ['en', 'Joan and Jon met Anne in Ireland.'],
  ['en', 'Joan:0.3 passed the motion:0.3 this century:0.3 in black:0.3'],
  ['en', 'Our sales force has a notion of what matters most, so cut it some slack.'],
  ['en', "Give Ann a call about William's okapi."],
  ['en', 'The Okafors met Nakamoto and Marcelo.'],
  ['en', 'Ask Adami:0.99 and Tom:0.5 Ash first.'],
  ['en', 'Write to okafer@zendes.com or https://zendes in C.'],
  ['en', 'They reached the base:0.5 camp:0.5 with Erica.'],
  ['en', 'Ask Erica about mind augers.'],
  ['es', 'El Centro de Irlanda llama a Gutiérrez y Tomás.'],
  ['fr', 'Le graphane est une notion.'],
  ['de', 'Der Okafer ist ein Wort.'],
])('in %s, %j stays', (language, heard) => expect(mended(heard, language)).toBe(lineOf(heard).text));

test('in another language, only a name that is very near or doubted is mended', () => {
  expect(mended('Demande à Okafer et à Graffanna.', 'fr')).toBe('Demande à Okafor et à Grafana.');
  expect(mended('Il utilise Kupernetis ici.', 'fr')).toContain('Kupernetis');
  expect(mended('Il utilise Kupernetis:0.4 ici.', 'fr')).toContain('Kubernetes');
});

test('a word as near to one term as to another stays', () => {
  const twins = [new ReplacementTable(['Okafor', 'Okafur'].map((term) => ({ spoken: term, written: term })))];
  expect(applyDictionaryToLine(lineOf('Ask Okafer', 'en'), twins).text).toBe('Ask Okafer');
});

test("clean-up reads the recogniser's confidence, and `names` switches sounds off", () => {
  const take = [lineOf('Ask Adami:0.5 about github.', 'en')];
  expect(cleanUp(take, tables, {}).text).toBe('Ask Adeyemi about GitHub.');
  expect(cleanUp(take, tables, { skipRules: ['names'] }).text).toBe('Ask Adami about GitHub.');
});

test("a line's words follow its text, and share out the time of those that they replace", () => {
  const own = new ReplacementTable([
    { spoken: 'btw', written: 'by the way' },
    { spoken: 'um', written: 'a snippet', isSnippet: true },
  ]);
  const { text, words } = applyDictionaryToLine(lineOf('um btw, Zen:0.8 desk.', 'en'), [own, ...tables]);
  expect(text).toBe('um by the way, Zendesk.');
  expect(words.map((word) => Object.values(word).join(' '))).toEqual([
    'um 0 1 1',
    'by 1 1.333 1',
    'the 1.333 1.667 1',
    'way, 1.667 2 1',
    'Zendesk. 2 4 0.8',
  ]);
});

test('mending twice changes nothing, and words and text agree', () => {
  const word = fc.constantFrom(
    ..."Okafer Okafer's Zen desk, a the Data Dog Zoe Muller. - C++ (Zendes) Adami:0.5".split(' '),
  );
  fc.assert(
    fc.property(fc.array(word, { maxLength: 12 }), (parts) => {
      const line = applyDictionaryToLine(lineOf(['so:1', ...parts].join(' '), 'en'), tables);
      expect(line.words.map(({ text }) => text).join(' ')).toBe(line.text);
      expect(applyDictionaryToLine(line, tables)).toEqual(line);
    }),
    { numRuns: 500, seed: 1 },
  );
});
