// One keyring call, read from standard input. See keyring.ts.
import { json } from 'node:stream/consumers';
import { Entry } from '@napi-rs/keyring';
import type { KeyringRequest } from './keyring.js';

const { action, name, value } = (await json(process.stdin)) as KeyringRequest;
// Left to choose, the library falls back to the kernel's keyring, which forgets everything at a restart.
const entry = new Entry('Saywire', name, { linux: { store: 'secret-service' } });
if (action === 'set') entry.setPassword(value!);
if (action === 'delete') entry.deletePassword();
process.stdout.write(JSON.stringify(action === 'delete' ? null : entry.getPassword()));
