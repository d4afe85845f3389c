import { api, SaywireError } from '@saywire/protocol';
import { printableLine, printTable } from '@saywire/terminal';
import { connect } from '@saywire/terminal/account';
import type { Command } from 'commander';
import { withGateway, type ServerFlags } from '../account/gateway.js';
import { addCommonFlags, report, shownTime, subcommand } from '../account/output.js';
import { loadSettings } from '../settings/load-settings.js';

const folded = (name: string): string => name.trim().normalize('NFC').toLowerCase();

export function define(voices: Command): void {
  addCommonFlags(voices.description('Enrol voices, so that your transcripts with --speakers name them.'));

  subcommand(voices, 'list', 'list your enrolled voices').action(async (flags: ServerFlags) => {
    const reply = await withGateway(flags, (client) => client.call(api.voices.list));
    const rows = reply.voices.map(({ id, name, seconds, model, createdAt }) => [
      ...[id, name, `${Math.round(seconds)} s`],
      ...[model, shownTime(createdAt)],
    ]);
    report(flags, reply, () => printTable([['ID', 'NAME', 'SPEECH', 'MODEL', 'ENROLLED'], ...rows]));
  });

  subcommand(
    voices,
    'add <name> <file>',
    "enrol about 10 seconds of one person's speech (the server must be running)",
  ).action(async (name: string, file: string, flags: ServerFlags) => {
    const { secret } = await loadSettings();
    const voice = await withGateway(flags, async (client) => {
      // `client` may reach only this machine's database, and a voiceprint takes a model.
      const voiceprint = await (await connect(client.url, secret('SAYWIRE_API_KEY'))).voiceprint(file);
      return client.call(api.voices.enrol, { body: { ...voiceprint, name } });
    });
    report(flags, voice, `Enrolled ${printableLine(voice.name)}. The recording was not kept.`);
  });

  subcommand(voices, 'remove <name>', 'delete a voiceprint, by its name or ID').action(
    async (wanted: string, flags: ServerFlags) => {
      const removed = await withGateway(flags, async (client) => {
        const { voices: all } = await client.call(api.voices.list);
        const voice = all.find(({ id, name }) => id === wanted || folded(name) === folded(wanted));
        if (!voice)
          throw new SaywireError('not_found', 'You have no such voice. `saywire voices` lists them.');
        await client.call(api.voices.remove, { params: { id: voice.id } });
        return voice;
      });
      report(flags, removed, `Deleted the voiceprint of ${printableLine(removed.name)}.`);
    },
  );
}
