import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { cleanUp, ReplacementTable } from '../index.js';
import { joinWords, splitWords } from '../words.js';
import { applyDictionary } from './apply-dictionary.js';

const tableOf = (...entries) =>
  new ReplacementTable(
    entries.map((entry) => entry.split(' => ')).map(([spoken, written = spoken]) => ({ spoken, written })),
  );
const apply = (text, tables, language?, more = {}) =>
  applyDictionary(splitWords(text), { language, tables, skipped: new Set(), snippets: new Set(), ...more });
const written = (...given) => joinWords(apply(...given));

describe('replacements', () => {
  const own = new ReplacementTable([
    { spoken: 'new york', written: 'NY' },
    { spoken: 'don', written: 'Dawn' },
    { spoken: 'price', written: '$& $1 new york' },
    { spoken: '北京', written: 'Beijing' },
    { spoken: 'c++', written: 'C++20' },
    { spoken: '.net', written: '.NET' },
    { spoken: '&', written: 'and' },
    { spoken: 'my address', written: '1 Main St\nSpringfield', isSnippet: true },
  ]);
  const team = tableOf('New York Times => NYT', 'don => Donald', 'Zendesk');

  test.each([
    ['The NEW YORK times of New York', 'The NYT of NY'],
    ["Don's donkey, don't, don@x.org", "Dawn's donkey, don't, don@x.org"],
    ['price', '$& $1 new york'],
    ['我在北京工作', '我在Beijing工作'],
    ['in c++, or c', 'in C++20, or c'],
    ['on .net & in asp.net', 'on .NET and in asp.net'],
    ['My address.', '1 Main St\nSpringfield'],
    ['Use my address.', 'Use 1 Main St\nSpringfield.'],
  ])('%j', (text, expected) => expect(cleanUp([{ text }], [own, team]).text).toBe(expected));

  test('a snippet said alone gets no mark in a whole take', () => {
    const snippet = '1 Main St\nSpringfield';
    expect(cleanUp([{ text: 'My address.' }], [own], {})).toEqual({ text: snippet, snippets: [snippet] });
  });

  test('what is written is one marked word, and so is a term that was right', () => {
    const words = apply("Send Don's Zendesk bill to my address, please.", [own, team], 'en');
    expect(words.filter((word) => word.writtenBy)).toMatchObject([
      { text: "Dawn's", after: ' ', writtenBy: 'dictionary' },
      { text: 'Zendesk', after: ' ', writtenBy: 'dictionary' },
      { text: '1 Main St\nSpringfield', after: ', ', writtenBy: 'snippet' },
    ]);
  });

  test('a table knows what it writes', () => {
    const known = ['Zendesk', 'zendesk', 'NYT', 'don'].map((text) => team.writes(text));
    expect(known).toEqual([true, false, true, false]);
  });
});

test.each([
  ['ai => AI', 'fr', "J'ai lu le rapport, je l'ai lu. Ai-je tort ?"],
  ['mail => Mail.app', 'en', 'Send an e-mail to the mail-order firm.'],
  ['clock => Clock', 'en', "It is five o'clock."],
  ['アイ => AI', 'ja', 'アイデアとアイスランドとアイロン'],
  ['スラック => Slack', 'ja', 'スラックスを買った'],
  ['京都 => Kyoto', 'ja', '東京都に住んでいます'],
  ['和服 => kimono', 'zh', '产品和服务都很好'],
  ['visual studio => Visual Studio Code', 'en', 'Open Visual Studio Code.'],
  ['studio code => Visual Studio Code', 'en', 'Open Visual Studio Code.'],
  ['슬랙 => Slack', 'ko', '슬랙스를 샀어요.'],
  ['사 => 4', 'ko', '사과 주세요.'],
  ['LaTeX', 'en', 'I am allergic to latex. Latex is everywhere.'],
  ['LaTeX', 'de', 'Ich bin gegen Latex allergisch.'],
  ['The Office', 'en', 'I left the office.'],
  ['Mira', 'es', 'Pues mira esto.'],
  ['MIT', 'de', 'Komm mit uns.'],
])('with %j, %s stays: %j', (entry, language, text) =>
  expect(written(text, [tableOf(entry)], language)).toBe(text),
);

test.each([
  ['ai => AI', 'en', "The ai's reply", "The AI's reply"],
  ['openai => OpenAI', 'fr', "Le modèle d'openai", "Le modèle d'OpenAI"],
  ['wi-fi => WLAN', 'de', 'Das Wi-Fi geht', 'Das WLAN geht'],
  ['アイ => AI', 'ja', 'アイを使う', 'AIを使う'],
  ['スラック => Slack', 'ja', 'スラックチャンネルで', 'Slackチャンネルで'],
  ['visual studio => Visual Studio Code', 'en', 'Open visual studio now', 'Open Visual Studio Code now'],
  ['visual studio => Visual Studio Code', 'en', 'Open visual studio code', 'Open Visual Studio Code'],
  ['슬랙 => Slack', 'ko', '슬랙으로 보내 주세요. 슬랙에서는요?', 'Slack으로 보내 주세요. Slack에서는요?'],
  ['GitHub', 'ko', 'github에 올려', 'GitHub에 올려'],
  ['GitHub', 'de', 'Das github-Konto', 'Das GitHub-Konto'],
  ['LaTeX', 'en', 'Write it in Latex.', 'Write it in LaTeX.'],
  ['Kubernetes', 'en', 'We run kubernetes.', 'We run Kubernetes.'],
  ['metformin', 'en', 'Metformin helps. Take Metformin.', 'Metformin helps. Take metformin.'],
])('with %j, %s changes: %j', (entry, language, text, expected) => {
  expect(written(text, [tableOf(entry)], language)).toBe(expected);
});

test.each([
  ['sign off => and the team.', 'From me sign off.', 'From me and the team.'],
  ['sign off => and the team.', 'From me sign off', 'From me and the team.'],
  ['sign off => and the team.', 'From me sign off. See you.', 'From me and the team. See you.'],
  ['acme => Acme Inc.', 'Ask Acme, or is it Acme?', 'Ask Acme Inc., or is it Acme Inc.?'],
  ['yahoo => Yahoo!', 'She works at Yahoo.', 'She works at Yahoo!'],
  ['Acme Inc.', 'She works at Acme Inc.', 'She works at Acme Inc.'],
])('with %j, %j ends in one mark', (entry, text, expected) =>
  expect(cleanUp([{ text, language: 'en' }], [tableOf(entry)], {}).text).toBe(expected),
);

test('a command keeps its lower case in a terminal', () => {
  expect(written('Kubectl get pods', [tableOf('kubectl')], 'en', { appKind: 'terminal' })).toBe(
    'kubectl get pods',
  );
});

test('any text loses nothing but the phrases that are replaced', () => {
  const part = fc.constantFrom(..."ab|c|'s|l'|-|+|.| | |\n|北|京|ア|슬랙|으로|😀|é".split('|'));
  const phrase = (maxLength) => fc.array(part, { minLength: 1, maxLength }).map((parts) => parts.join(''));
  fc.assert(
    fc.property(phrase(20), phrase(3), (text, spoken) => {
      const words = apply(text, [new ReplacementTable([{ spoken, written: '§' }])]);
      const bare = (value) => value.replaceAll(' ', '');
      expect(words[0].text).toBe('');
      expect(bare(joinWords(words)).replaceAll('§', bare(spoken))).toBe(bare(text));
    }),
    { numRuns: 2000, seed: 1 },
  );
});
