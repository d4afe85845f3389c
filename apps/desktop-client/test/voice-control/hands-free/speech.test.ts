import { SaywireClient } from '@saywire/client';
import { eventually, needsProgram, runSaywire, steadyVoiceSettings } from '@saywire/testkit';
import { expect, test } from 'vitest';
import { connectControl } from '../../../src/control/connect.js';
import { startDictate, theDesk } from '../../desk.js';

test('speech reaches the window in front and a named one, which is found again after a restart', async (context) => {
  needsProgram(context, 'espeak-ng');
  // The smallest model mishears short commands.
  const desk = await theDesk(context, {
    args: ['--model', 'whisper-base'],
    env: { ...(await steadyVoiceSettings()), SAYWIRE_ENGINE_INTENTS: 'true' },
  });
  const { x, microphone, server } = desk;
  const voice = new SaywireClient({ url: server.url });
  const env = { ...desk.env, SAYWIRE_HOTKEY_HANDS_FREE: 'F8', SAYWIRE_DICTATION_LIVE_TEXT: 'false' };
  const closed = await x.openTerminal('notes');
  expect(await runSaywire(['targets', 'name', 'editor', '--delay', '0'], { env })).toMatchObject({ code: 0 });
  closed.child.kill();
  const [editor, front] = [await x.openTerminal('notes'), await x.openTerminal('chat')];
  const dictate = await startDictate(context, { x, env }, '--language', 'en');
  const control = connectControl(env);

  /** Gives the outcome, or else the event that shows the words collected or the listening stopped. */
  async function say(words) {
    const before = (await control.status()).handsFree.collected.length;
    for await (const { pcm } of voice.speak(words, { sampleRateHz: 16_000, speed: 0.85 }))
      await microphone.say(pcm);
    const event = await dictate.until(
      ({ outcome, listening, collected }) => outcome || listening === false || collected?.length > before,
    );
    return event.outcome ?? event;
  }

  await x.run('xdotool', 'key', 'F8');
  await dictate.until(({ listening }) => listening);
  const { text } = await say('The weather is good today.');
  expect(text).toMatch(/weather.*today/i);
  expect(await say('Scratch that.')).toEqual({ message: 'Scratched' });
  // The terminal had F8 too.
  const typed = `\x1b[19~${text} ${'\x7f'.repeat(text.length + 1)}`;
  await eventually(() => expect(front.text()).toBe(typed));

  await control.listen({ on: true, mode: 'accumulate' });
  await say('Please remember the flowers.');
  const sent = await say('Send this to the editor.');
  expect(sent).toMatchObject({
    message: 'Sent to "editor"',
    text: expect.stringMatching(/remember.*flowers/i),
  });
  expect(await say('Press enter.')).toEqual({ message: 'Pressed Enter' });
  await eventually(() => expect(editor.text()).toBe(`${sent.text} \r`));
  expect((await x.run('xdotool', 'getactivewindow')).trim()).toBe(front.windowId);

  await control.changeSettings([{ path: ['handsFree', 'byMeaning'], value: true }]);
  expect(await say('Stop listening to me.')).toMatchObject({ listening: false });
  expect(front.text()).toBe(typed);
});
