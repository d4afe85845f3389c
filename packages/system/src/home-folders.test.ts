import { join, resolve } from 'node:path';
import { expect, test } from 'vitest';
import { homeFolders } from './home-folders.js';

const HOME = resolve('/home/ann');

test('follows XDG on Linux, ignoring relative and empty values', () => {
  const env = { HOME, XDG_CACHE_HOME: resolve('/cache'), XDG_DATA_HOME: 'relative', SAYWIRE_HOME: '' };
  expect(homeFolders(env, 'linux')).toEqual({
    settings: join(HOME, '.config/saywire'),
    data: join(HOME, '.local/share/saywire'),
    models: resolve('/cache/saywire/models'),
  });
});

test('follows the conventions of macOS and Windows', () => {
  expect(homeFolders({ HOME }, 'darwin').models).toBe(join(HOME, 'Library/Caches/Saywire/models'));
  expect(homeFolders({ USERPROFILE: HOME }, 'win32').settings).toBe(join(HOME, 'AppData/Roaming/Saywire'));
});

test('SAYWIRE_HOME moves all but the models, which SAYWIRE_MODELS moves', () => {
  const team = join(HOME, 'team');
  const models = join(HOME, '.cache/saywire/models');
  expect(homeFolders({ HOME, SAYWIRE_HOME: '~/team' }, 'linux')).toEqual({
    settings: team,
    data: team,
    models,
  });
  expect(homeFolders({ HOME, SAYWIRE_MODELS: 'here' }, 'linux').models).toBe(resolve('here'));
});
