// The thread behind `LanguageReader`. It answers in the order in which it is asked.
import { parentPort, workerData } from 'node:worker_threads';
import { writtenIn } from './written-language.js';

parentPort!.on('message', (text: string) => parentPort!.postMessage(writtenIn(text, workerData as string[])));
