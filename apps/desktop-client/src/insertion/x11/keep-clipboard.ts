// Holds the clipboard content on its standard input, until something else is copied or the X session ends.
import { buffer } from 'node:stream/consumers';
import { deserialize } from 'node:v8';
import { XSession } from '../../platform/x11.js';
import { SelectionOwner, type Content } from './selection-owner.js';

const content = deserialize(await buffer(process.stdin)) as Content;
const x = await XSession.open(process.env.DISPLAY, () => process.exit());
const owner = new SelectionOwner(x, await x.atom('CLIPBOARD'));
owner.onLost = () => process.exit();
await owner.own(content);
console.log('ready');
