type Edit = [pattern: RegExp, replacement: string];

/** After a measure word or a verb of writing, the mark is being talked about: 画上句号, 一个问号. */
const chineseMark = (names: string, mark: string): Edit => [
  new RegExp(`[，。,]?(?<![个個的上下用了加打是])(?:${names})[，。？！,.]?`, 'g'),
  mark,
];
const setOff = (names: string, mark: string): Edit => [
  new RegExp(`(?<=^|[，。、？！：\\s])(?:${names})(?:[，。、 ]|$)`, 'g'),
  mark,
];

const CHINESE: Edit[] = [
  [/呃(?!逆)[，、]?/g, ''],
  [/(?<=^|[，。？！])嗯{1,5}[，、](?=.)/g, ''],
  [/([我你他她这那])(?:[，、]?\1){2,}/g, '$1'],
  chineseMark('逗号|逗號', '，'),
  chineseMark('句号|句號', '。'),
  chineseMark('问号|問號', '？'),
  chineseMark('感叹号|感嘆號', '！'),
  chineseMark('冒号|冒號', '：'),
  setOff('换行|換行', '\n'),
  setOff('新段落|另起一段', '\n\n'),
];

const JAPANESE: Edit[] = [
  [/(?<=^|[、。？！\s])(?:えー{1,3}っ?と|ええと|えっと|あのー{1,3}|えー{1,3}(?=、))ー?、?/g, ''],
  setOff('改行', '\n'),
];

const EDITS = new Map([
  ['zh', CHINESE],
  ['yue', CHINESE],
  ['ja', JAPANESE],
]);

/** Fillers, stutters and spoken punctuation in languages whose words no space marks out. */
export function cleanUnspaced(text: string, language: string | undefined): string {
  return (EDITS.get(language ?? '') ?? []).reduce(
    (edited, [pattern, mark]) => edited.replace(pattern, mark),
    text,
  );
}
