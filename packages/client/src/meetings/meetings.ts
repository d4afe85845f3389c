import {
  meetingLineSchema,
  meetingListSchema,
  MEETINGS_PATH,
  meetingSchema,
  meetingTranscriptSchema,
  voiceSchema,
  waveformSchema,
  type FinishMeeting,
  type Line,
  type LineChange,
  type Meeting,
  type MeetingFormat,
  type MeetingLine,
  type MeetingList,
  type MeetingTaskKind,
  type MeetingTranscript,
  type NewMeeting,
  type TranslationRequest,
  type Voice,
} from '@saywire/protocol';
import type { BaseClient } from '../base-client.js';
import { MeetingRecorder, type RecorderOptions } from './meeting-recorder.js';

const pathOf = (...parts: string[]): string => [MEETINGS_PATH, ...parts.map(encodeURIComponent)].join('/');

/** Hours of audio take longer than a request's usual deadline. */
const noDeadline = (): AbortSignal => new AbortController().signal;

/** The user's meetings. Made by `SaywireClient.meetings`. */
export class Meetings {
  constructor(private readonly client: Pick<BaseClient, 'request' | 'stream' | 'url'>) {}

  /** Newest first. */
  list(query: { after?: string; limit?: number } = {}): Promise<MeetingList> {
    return this.client.request('GET', MEETINGS_PATH, { query, schema: meetingListSchema });
  }

  /** Resolves once the recording is stored. `get` then shows how its transcription is going. */
  upload(file: Blob, { signal, ...options }: NewMeeting & { signal?: AbortSignal } = {}): Promise<Meeting> {
    return this.client.request('POST', MEETINGS_PATH, {
      body: meetingForm(file, options),
      schema: meetingSchema,
      signal: signal ?? noDeadline(),
    });
  }

  /** Begins a live meeting. Write audio to the recorder, and stop it. */
  async record({
    listener,
    outbox,
    ...options
  }: NewMeeting & RecorderOptions = {}): Promise<MeetingRecorder> {
    const meeting = await this.client.request('POST', pathOf('live'), {
      body: options,
      schema: meetingSchema,
    });
    const { title, ...recognition } = options;
    return new MeetingRecorder(this, meeting, {
      openStream: (speakers) => this.client.stream({ ...recognition, ...speakers, words: true }),
      wantsSpeakers: options.speakers ?? true,
      listener,
      outbox,
    });
  }

  /** Adds PCM to a live meeting, `offset` bytes from its start. Sending the same bytes again does no harm. */
  addAudio(id: string, offset: number, pcm: Blob): Promise<void> {
    return this.client.request('POST', pathOf(id, 'audio'), { query: { offset }, body: pcm });
  }

  /** Adds completed lines to a live meeting, or replaces those with the same ids. */
  addLines(id: string, lines: readonly Line[]): Promise<void> {
    return this.client.request('POST', pathOf(id, 'lines'), { body: { lines } });
  }

  /** Ends a live meeting, also one whose recorder has died. */
  finish(id: string, body: FinishMeeting = {}): Promise<Meeting> {
    return this.client.request('POST', pathOf(id, 'finish'), {
      body,
      schema: meetingSchema,
      signal: noDeadline(),
    });
  }

  get(id: string): Promise<Meeting> {
    return this.client.request('GET', pathOf(id), { schema: meetingSchema });
  }

  rename(id: string, title: string): Promise<Meeting> {
    return this.client.request('PATCH', pathOf(id), { body: { title }, schema: meetingSchema });
  }

  /** Deletes the audio too. */
  remove(id: string): Promise<void> {
    return this.client.request('DELETE', pathOf(id));
  }

  transcript(id: string): Promise<MeetingTranscript> {
    return this.client.request('GET', pathOf(id, 'transcript'), { schema: meetingTranscriptSchema });
  }

  async waveform(id: string): Promise<number[]> {
    return (await this.client.request('GET', pathOf(id, 'waveform'), { schema: waveformSchema })).peaks;
  }

  /** A WAV file. It needs the same key or cookie as any other request. */
  audioUrl(id: string): string {
    return this.client.url + pathOf(id, 'audio');
  }

  async export(id: string, format: MeetingFormat, { english }: { english?: boolean } = {}): Promise<string> {
    const reply = await this.client.request('GET', pathOf(id, 'export'), { query: { format, english } });
    return format === 'json' ? `${JSON.stringify(reply)}\n` : ((reply as string | undefined) ?? '');
  }

  correctLine(id: string, lineId: string, change: LineChange): Promise<MeetingLine> {
    return this.client.request('PATCH', pathOf(id, 'lines', lineId), {
      body: change,
      schema: meetingLineSchema,
    });
  }

  renameSpeaker(id: string, speakerId: string, name: string): Promise<void> {
    return this.client.request('PATCH', pathOf(id, 'speakers', speakerId), { body: { name } });
  }

  /** Gives every line of one speaker to another. */
  mergeSpeaker(id: string, speakerId: string, into: string): Promise<void> {
    return this.client.request('POST', pathOf(id, 'speakers', speakerId, 'merge'), { body: { into } });
  }

  /** Names a speaker, and enrols their voice so that later meetings know them. */
  enrolSpeaker(id: string, speakerId: string, name: string): Promise<Voice> {
    const path = pathOf(id, 'speakers', speakerId, 'voice');
    return this.client.request('POST', path, { body: { name }, schema: voiceSchema });
  }

  /** Starts on the audio that follows the last line, after a failure or a cancel. */
  transcribe(id: string): Promise<Meeting> {
    return this.start(id, 'transcription');
  }

  /** Starts a translation into English. */
  translate(id: string, request: TranslationRequest = {}): Promise<Meeting> {
    return this.start(id, 'translation', request);
  }

  /** Starts a summary with action items. */
  summarise(id: string): Promise<Meeting> {
    return this.start(id, 'summary');
  }

  /** Stops a task, or dismisses a translation or summary that has failed. */
  cancel(id: string, task: MeetingTaskKind): Promise<Meeting> {
    return this.client.request('DELETE', pathOf(id, 'tasks', task), { schema: meetingSchema });
  }

  private start(id: string, task: MeetingTaskKind, body: object = {}): Promise<Meeting> {
    return this.client.request('POST', pathOf(id, 'tasks', task), { body, schema: meetingSchema });
  }
}

/** The body of an upload, for a caller that sends it itself in order to show progress. */
export function meetingForm(file: Blob, options: NewMeeting): FormData {
  const form = new FormData();
  form.set('options', JSON.stringify(options));
  form.set('file', file, 'name' in file && typeof file.name === 'string' ? file.name : 'Meeting');
  return form;
}
