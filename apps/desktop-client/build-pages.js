import { fileURLToPath } from 'node:url';
import { buildPages } from '@saywire/ui/build-pages';

export const build = () =>
  buildPages(fileURLToPath(new URL('.', import.meta.url)), {
    pages: ['src/pages/index.html', 'src/pages/overlay.html'],
    output: 'dist/pages',
    assets: ['src/pages'],
  });
