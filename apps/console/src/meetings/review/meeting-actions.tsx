import { meetingFileName } from '@saywire/client/browser';
import { MEETING_FORMATS, MEETING_LIMITS, type MeetingFormat } from '@saywire/protocol';
import { download, FormSelect, FormText, Icon, IconButton, useDialog } from '@saywire/ui';
import type { ReactNode } from 'react';
import { navigate } from '../../frame/route.js';
import { deleteMeetingAudio } from '../../unsent-audio/store.js';
import type { OpenMeeting } from './use-meeting.js';

const FORMAT_NAMES: Record<MeetingFormat, string> = {
  text: 'Plain text',
  markdown: 'Markdown, with the summary',
  srt: 'SRT subtitles',
  vtt: 'WebVTT subtitles',
  json: 'JSON, with word times',
};
const WORDINGS = [
  ['spoken', 'As spoken'],
  ['english', 'In English'],
] as const;

export function MeetingActions({ open }: { open: OpenMeeting }): ReactNode {
  const { api, meeting, transcript, change } = open;
  const { id, title } = meeting;
  const [dialog, ask] = useDialog();

  const askExport = (): void =>
    ask({
      title: 'Export this meeting',
      action: 'Download',
      body: (
        <>
          <FormSelect
            name="format"
            label="Format"
            options={MEETING_FORMATS.map((name) => [name, FORMAT_NAMES[name]])}
          />
          {transcript.lines.some((line) => line.translation) && (
            <FormSelect name="words" label="Words" options={WORDINGS} />
          )}
        </>
      ),
      async submit(text) {
        const format = text('format') as MeetingFormat;
        const content = await api.export(id, format, { english: text('words') === 'english' });
        download(meetingFileName(title, format), new Blob([content], { type: 'application/octet-stream' }));
      },
    });
  const askTitle = (): void =>
    ask({
      title: 'Rename this meeting',
      action: 'Rename',
      body: (
        <FormText
          name="title"
          label="Title"
          defaultValue={title}
          maxLength={MEETING_LIMITS.titleChars}
          required
        />
      ),
      submit: (text) => change(api.rename(id, text('title'))),
    });
  const askDelete = (): void =>
    ask({
      title: 'Delete this meeting?',
      action: 'Delete',
      danger: true,
      body: <p>Its audio, transcript and summary are deleted for good.</p>,
      async submit() {
        await api.remove(id);
        await deleteMeetingAudio(id);
        navigate('meetings');
      },
    });

  return (
    <>
      <IconButton icon="pen" label="Rename the meeting" onClick={askTitle} />
      <IconButton icon="trash" label="Delete the meeting" onClick={askDelete} />
      <button className="button" disabled={transcript.lines.length === 0} onClick={askExport}>
        <Icon name="download" />
        Export
      </button>
      {dialog}
    </>
  );
}
