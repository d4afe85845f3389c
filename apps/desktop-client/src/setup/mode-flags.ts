import { SIGN_IN_PROVIDERS } from '@saywire/protocol';
import { nonEmpty, oneOf } from '@saywire/terminal';
import { Option, type Command } from 'commander';

export const addModeFlags = (command: Command): Command =>
  command
    .option(
      '--provider <name>',
      'hosted: sign in with github, oidc, or browser to approve it in the console',
      oneOf(SIGN_IN_PROVIDERS),
    )
    .option('--cloud <name>', 'byo-key: the speech provider, such as deepgram', nonEmpty)
    .option('--with-key', "read the server's or the provider's key from standard input, and keep it")
    .addOption(new Option('--no-login', 'hosted: only save the address').conflicts(['withKey', 'provider']));
