import { fileURLToPath } from 'node:url';
import { buildPages } from '@saywire/ui/build-pages';

export const build = () =>
  buildPages(fileURLToPath(new URL('.', import.meta.url)), {
    pages: ['index.html'],
    output: 'dist',
    assets: ['src', 'package.json', '../../packages/client/capture-worklet.js', '../../samples/hello.wav'],
  });
