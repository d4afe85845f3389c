import { createInterface } from 'node:readline';
import { Writable, type Readable } from 'node:stream';
import { decodeText } from '@saywire/system';
import { CommandError, EXIT } from './exit-codes.js';

const MAX_INPUT_BYTES = 1_000_000;

export async function readBytes(name: string, stream: Readable, maxBytes = MAX_INPUT_BYTES): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of stream as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      if ((size += chunk.length) > maxBytes) break;
    }
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    throw new CommandError(EXIT.file, `${name}: It cannot be read (${code}). Check the path.`, { cause });
  }
  if (size > maxBytes)
    throw new CommandError(EXIT.file, `${name}: It may be ${Math.floor(maxBytes / 1e6)} MB at most.`);
  return Buffer.concat(chunks);
}

function askUnseen(question: string): Promise<string> {
  const output = new Writable({ write: (_chunk, _encoding, done) => done() });
  const lines = createInterface({ input: process.stdin, output, terminal: true, historySize: 0 });
  // Only now is the echo off.
  process.stderr.write(question);
  return new Promise<string>((resolve, reject) => {
    lines.once('line', resolve).once('close', () => resolve(''));
    lines.once('SIGINT', () => reject(new CommandError(EXIT.interrupted, 'Nothing was stored.')));
  }).finally(() => {
    lines.close();
    process.stderr.write('\n');
  });
}

/** From a prompt that shows nothing, or else from standard input. Empty if none is given. */
export async function readSecret(name: string): Promise<string> {
  const text = process.stdin.isTTY
    ? await askUnseen(`${name} (not shown as you type): `)
    : decodeText(await readBytes('Standard input', process.stdin));
  return text.trim();
}
