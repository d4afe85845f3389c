import type { TalkTime } from '@saywire/client/browser';
import { LIMITS, speakerLabel, type Speaker } from '@saywire/protocol';
import { Card, Field, FormSelect, FormText, IconButton, useDialog } from '@saywire/ui';
import { memo, type ReactNode } from 'react';
import { TextWithCommands } from '../text-with-commands.js';
import { hueOf, percent, timeIn } from '../wording.js';
import type { OpenMeeting } from './use-meeting.js';

export const SpeakersCard = memo(function SpeakersCard({
  open,
  talk,
}: {
  open: OpenMeeting;
  talk: TalkTime[];
}): ReactNode {
  const { api, meeting, change } = open;
  const [dialog, ask] = useDialog();

  const askName = (speaker: Speaker): void =>
    ask({
      title: 'Who is this?',
      action: 'Save',
      body: (
        <>
          <FormText
            name="name"
            label="Name"
            defaultValue={speaker.name}
            maxLength={LIMITS.speakerNameChars}
            required
          />
          <Field
            label="Recognise this voice in my later meetings"
            hint="A voiceprint is kept in your account. Ask them first."
          >
            {(control) => (
              <input {...control} className="switch" type="checkbox" role="switch" name="enrol" />
            )}
          </Field>
        </>
      ),
      submit: (text) =>
        change(api[text('enrol') ? 'enrolSpeaker' : 'renameSpeaker'](meeting.id, speaker.id, text('name'))),
    });
  const askMerge = (speaker: Speaker): void =>
    ask({
      title: `Merge ${speakerLabel(speaker)}`,
      action: 'Merge',
      body: (
        <FormSelect
          name="into"
          label="Is the same person as"
          hint="All their lines move. This cannot be undone."
          options={talk
            .filter((other) => other.speaker !== speaker)
            .map((other) => [other.speaker.id, speakerLabel(other.speaker)])}
        />
      ),
      submit: (text) => change(api.mergeSpeaker(meeting.id, speaker.id, text('into'))),
    });

  return (
    <Card title="Speakers">
      {talk.map(({ speaker, seconds, share }) => (
        <div key={speaker.id} className="talker" data-hue={hueOf(speaker)}>
          <strong className="speaker-name" dir="auto">
            {speakerLabel(speaker)}
          </strong>
          {!meeting.recording && (
            <span className="talker-actions">
              {talk.length > 1 && (
                <IconButton
                  icon="people"
                  label={`Merge ${speakerLabel(speaker)}`}
                  onClick={() => askMerge(speaker)}
                />
              )}
              <IconButton
                icon="pen"
                label={`Name ${speakerLabel(speaker)}`}
                onClick={() => askName(speaker)}
              />
            </span>
          )}
          <span className="share">
            <span style={{ width: percent(share) }} />
          </span>
          <span className="talk-time">
            {timeIn(seconds)} · {percent(share)}
          </span>
        </div>
      ))}
      {(talk.length === 0 || meeting.speakerWarning) && (
        <p className="aside-note">
          <TextWithCommands text={meeting.speakerWarning ?? 'No speakers have been told apart.'} />
        </p>
      )}
      {dialog}
    </Card>
  );
});
