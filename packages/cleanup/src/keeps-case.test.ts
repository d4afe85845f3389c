import { expect, test } from 'vitest';
import { keepsCase, ReplacementTable } from './index.js';

const tables = [new ReplacementTable([{ spoken: 'notion', written: 'Notion' }])];

test.each([
  [
    'en',
    "Mark and the team.|Okafor said so.|I think so.|I'm late.|New York.|NASA again.|Monday.|May or June.|Dr. Um.|Notion is down.|kubectl failed.|example.com|Budget is the file, so open Budget now.",
  ],
  ['de', 'Haus und Garten.|Anna kommt.'],
  ['fr', 'Marie arrive.'],
  ['es', 'Joaquín llega.'],
])('a name keeps its capital in %s', (language, texts) => {
  expect(texts.split('|').filter((text) => !keepsCase({ text, language }, tables))).toEqual([]);
});

test.each([
  [
    'en',
    "Much better.|And the finance team.|Call Anna.|We're late.|Will you come?|May I ask?|Invoices are due.|New ideas.|Well-known names.|Don't go.",
  ],
  ['de', 'Und dann gehen wir.|Viel besser.|Wahrscheinlich morgen.'],
  ['fr', "Et ensuite.|L'équipe arrive.|Rapidement."],
  ['es', 'Mucho mejor.|Llamamos luego.'],
  ['pt', 'Muito melhor.'],
])('an ordinary word may lose it in %s', (language, texts) => {
  expect(texts.split('|').filter((text) => keepsCase({ text, language }, tables))).toEqual([]);
});
