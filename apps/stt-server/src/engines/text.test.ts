import { describe, expect, it } from 'vitest';
import { applyPunctuation } from './with-punctuation.js';
import { withScript } from './with-script.js';

const wordsOf = (texts) => texts.map((text, start) => ({ text, start, end: start + 1, confidence: 1 }));

describe('the script', () => {
  it.each([
    ['zh', undefined, '我們看著頭髮', '我们看着头发'],
    ['zh', undefined, '效果显著', '效果显著'],
    ['zh', 'simplified', '這个軟體 OK', '这个软体 OK'],
    ['zh', 'traditional', '头发和发展', '頭髮和發展'],
    ['zh', 'traditional', '不要干擾皇后', '不要干擾皇后'],
    ['zh', 'traditional', '這个𠮷问題', '這個𠮷問題'],
    ['yue', undefined, '佢係学生', '佢係學生'],
    ['yue', 'simplified', '學生', '学生'],
    ['zh', undefined, '認為,沒必要. 對嗎?', '认为，没必要。对吗？'],
    ['zh', undefined, '漲了60%,共1,500.5元!', '涨了60%，共1,500.5元！'],
    ['zh', undefined, '打開報告.txt吧...', '打开报告.txt吧...'],
    ['en', undefined, 'Really?當地媒體,對', 'Really?当地媒体，对'],
    ['en', undefined, 'Visit東京の図書館', 'Visit東京の図書館'],
    ['ja', 'simplified', '東京の図書館', '東京の図書館'],
  ])('of %s set to %s turns %s into %s, words and all', async (language, script, text, expected) => {
    const split = (whole) => wordsOf([...whole.replace(' ', '')]);
    const engine = withScript({ recognize: async () => ({ text, language, words: split(text) }) });
    expect(await engine.recognize({ script })).toEqual({ text: expected, language, words: split(expected) });
  });
});

describe('punctuation', () => {
  it.each([
    ["hi i think i'm in is it on", "hi，i think i ' m in。is it on？", "Hi, I think I'm in. Is it on?"],
    ['今天 ok 我们开会', '今天ok，我们开会。', '今天 ok，我们开会。'],
    ['one two three', 'one two。', 'one two three'],
  ])('of "%s" by "%s" is "%s"', (text, punctuated, expected) => {
    const result = applyPunctuation({ text, words: wordsOf(text.split(' ')) }, punctuated);
    expect(result.text).toBe(expected);
    expect(result.words.map((word) => word.text).join('')).toBe(expected.replaceAll(' ', ''));
  });
});
