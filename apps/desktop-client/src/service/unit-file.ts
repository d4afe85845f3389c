import { CommandError, EXIT } from '@saywire/terminal';

/** Those that say where Saywire's files are. Keys stay out, since a unit can be read by others. */
const CARRIED_VARIABLES = [
  'SAYWIRE_HOME',
  'SAYWIRE_MODELS',
  'XDG_CONFIG_HOME',
  'XDG_DATA_HOME',
  'XDG_CACHE_HOME',
];

export const UNIT_MARK =
  '# Written by "saywire service install". Put your changes in "systemctl --user edit saywire".';

/** systemd reads `%` as a specifier, and C escapes inside quotes. */
function quoted(text: string): string {
  if (/\p{Cc}/u.test(text)) {
    throw new CommandError(
      EXIT.usage,
      `A unit cannot hold the path ${JSON.stringify(text)}. Use a plainer folder.`,
    );
  }
  return `"${text.replace(/["\\]/g, '\\$&').replaceAll('%', '%%')}"`;
}

export function unitFile(node: string, script: string, env: NodeJS.ProcessEnv): string {
  const variables = CARRIED_VARIABLES.filter((name) => env[name]).map(
    (name) => `Environment=${quoted(`${name}=${env[name]}`)}\n`,
  );
  // Variables are expanded in the arguments, but not in the program's own path.
  const command = `${quoted(node)} ${quoted(script).replaceAll('$', () => '$$')} dictate`;
  return `${UNIT_MARK}
[Unit]
Description=Saywire dictation
PartOf=graphical-session.target
After=graphical-session.target
StartLimitIntervalSec=300
StartLimitBurst=10

[Service]
ExecStart=${command}
${variables.join('')}Restart=on-failure
RestartSec=5
# The client stops its own children, once it has kept any open take and restored the volume.
KillMode=mixed
TimeoutStopSec=20

[Install]
WantedBy=graphical-session.target
`;
}
