import {
  api,
  pathOf,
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
import { noDeadline } from '../request.js';
import { MeetingRecorder, type RecorderOptions } from './meeting-recorder.js';

/** The user's meetings. Made by `SaywireClient.meetings`. */
export class Meetings {
  constructor(private readonly client: Pick<BaseClient, 'call' | 'stream' | 'url'>) {}

  /** Newest first. */
  list(query: { after?: string; limit?: number } = {}): Promise<MeetingList> {
    return this.client.call(api.meetings.list, { query });
  }

  /** Resolves once the recording is stored. `get` then shows how its transcription is going. */
  upload(file: Blob, { signal, ...options }: NewMeeting & { signal?: AbortSignal } = {}): Promise<Meeting> {
    return this.client.call(api.meetings.upload, {
      body: meetingForm(file, options),
      signal: signal ?? noDeadline(),
    });
  }

  /** Begins a live meeting. Write audio to the recorder, and stop it. */
  async record({
    listener,
    outbox,
    ...options
  }: NewMeeting & RecorderOptions = {}): Promise<MeetingRecorder> {
    const meeting = await this.client.call(api.meetings.begin, { body: options });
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
    return this.client.call(api.meetings.addAudio, { params: { id }, query: { offset }, body: pcm });
  }

  /** Adds completed lines to a live meeting, or replaces those with the same ids. */
  addLines(id: string, lines: readonly Line[]): Promise<void> {
    return this.client.call(api.meetings.addLines, { params: { id }, body: { lines: [...lines] } });
  }

  /** Ends a live meeting, also one whose recorder has died. */
  finish(id: string, body: FinishMeeting = {}): Promise<Meeting> {
    return this.client.call(api.meetings.finish, { params: { id }, body, signal: noDeadline() });
  }

  get(id: string): Promise<Meeting> {
    return this.client.call(api.meetings.get, { params: { id } });
  }

  rename(id: string, title: string): Promise<Meeting> {
    return this.client.call(api.meetings.rename, { params: { id }, body: { title } });
  }

  /** Deletes the audio too. */
  remove(id: string): Promise<void> {
    return this.client.call(api.meetings.remove, { params: { id } });
  }

  transcript(id: string): Promise<MeetingTranscript> {
    return this.client.call(api.meetings.transcript, { params: { id } });
  }

  async waveform(id: string): Promise<number[]> {
    return (await this.client.call(api.meetings.waveform, { params: { id } })).peaks;
  }

  /** A WAV file. It needs the same key or cookie as any other request. */
  audioUrl(id: string): string {
    return this.client.url + pathOf(api.meetings.audio, { id });
  }

  async export(id: string, format: MeetingFormat, { english }: { english?: boolean } = {}): Promise<string> {
    const reply = await this.client.call(api.meetings.export, { params: { id }, query: { format, english } });
    return format === 'json' ? `${JSON.stringify(reply)}\n` : ((reply as string | undefined) ?? '');
  }

  correctLine(id: string, lineId: string, change: LineChange): Promise<MeetingLine> {
    return this.client.call(api.meetings.correctLine, { params: { id, lineId }, body: change });
  }

  renameSpeaker(id: string, speakerId: string, name: string): Promise<void> {
    return this.client.call(api.meetings.renameSpeaker, { params: { id, speakerId }, body: { name } });
  }

  /** Gives every line of one speaker to another. */
  mergeSpeaker(id: string, speakerId: string, into: string): Promise<void> {
    return this.client.call(api.meetings.mergeSpeaker, { params: { id, speakerId }, body: { into } });
  }

  /** Names a speaker, and enrols their voice so that later meetings know them. */
  enrolSpeaker(id: string, speakerId: string, name: string): Promise<Voice> {
    return this.client.call(api.meetings.enrolSpeaker, { params: { id, speakerId }, body: { name } });
  }

  /** Starts on the audio that follows the last line, after a failure or a cancel. */
  transcribe(id: string): Promise<Meeting> {
    return this.client.call(api.meetings.transcribe, { params: { id } });
  }

  /** Starts a translation into English. */
  translate(id: string, request: TranslationRequest = {}): Promise<Meeting> {
    return this.client.call(api.meetings.translate, { params: { id }, body: request });
  }

  /** Starts a summary with action items. */
  summarise(id: string): Promise<Meeting> {
    return this.client.call(api.meetings.summarise, { params: { id } });
  }

  /** Stops a task, or dismisses a translation or summary that has failed. */
  cancel(id: string, task: MeetingTaskKind): Promise<Meeting> {
    return this.client.call(api.meetings.cancel, { params: { id, task } });
  }
}

/** The body of an upload, for a caller that sends it itself in order to show progress. */
export function meetingForm(file: Blob, options: NewMeeting): FormData {
  const form = new FormData();
  form.set('options', JSON.stringify(options));
  form.set('file', file, 'name' in file && typeof file.name === 'string' ? file.name : 'Meeting');
  return form;
}
