// `npm start -- ARGS` is `saywire ARGS`, after whatever installing and building is still to do.
// package.json starts it with `exec`, because Debian's sh does not pass npm's signals on.
import { build } from './build.js';
import { install } from './setup/install.js';
import { reportingFailure } from './setup/run.js';

await reportingFailure(async () => {
  await install();
  await build();
});

// npm runs scripts in the checkout's root, but paths in the arguments are relative to where they were typed.
if (process.env.INIT_CWD && process.env.npm_package_name === 'saywire') process.chdir(process.env.INIT_CWD);

await import('../apps/cli/dist/main.js');
