import { EventEmitter, once } from 'node:events';
import { checkLinePromises, serverMessageSchema } from '@saywire/protocol';
import { expect, onTestFinished } from 'vitest';
import { createCloudBackends } from '../../src/backends/cloud/cloud-backends.js';
import { cloudSettingsSchema } from '../../src/backends/cloud/settings.js';
import { startCloudMock } from './mocks.js';

/** A provider's backend against its mock, which must have had nothing to object to when the test ends. */
export async function provider(name, settings = {}) {
  const mock = await startCloudMock(name);
  onTestFinished(async () => {
    await mock.close();
    expect(mock.violations).toEqual([]);
  });
  const parsed = cloudSettingsSchema.parse({ [name]: { ...mock.settings[name], ...settings } });
  const backend = createCloudBackends(parsed, mock.secret).get(name);

  function open(options = {}) {
    const messages = [];
    const ends = [];
    const events = new EventEmitter();
    const ended = once(events, 'end').then(([error]) => error);
    const stream = backend.open(
      { type: 'start', ...options },
      {
        send: (message) => events.emit('message', messages.push(serverMessageSchema.parse(message))),
        onRoom: () => events.emit('room'),
        onEnd: (error) => events.emit('end', error, ends.push(error)),
      },
    );
    async function until(type, matches = () => true) {
      const find = () => messages.find((message) => message.type === type && matches(message));
      while (!find())
        await Promise.race([once(events, 'message'), ended.then((error) => find() ?? Promise.reject(error))]);
      return find();
    }
    async function finish(audio = Buffer.alloc(0)) {
      stream.write(audio);
      stream.stop();
      const error = await ended;
      return { error, lines: checkLinePromises(messages), done: messages.at(-1) };
    }
    return { stream, messages, ends, ended, events, until, finish };
  }
  return { mock, open };
}
