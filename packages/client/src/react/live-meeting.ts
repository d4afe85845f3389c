import { reviseSpeakers, SaywireError, type Line, type Meeting, type NewMeeting } from '@saywire/protocol';
import type { AudioOutbox } from '../meetings/audio-outbox.js';
import type { MeetingRecorder, RecorderListener } from '../meetings/meeting-recorder.js';
import type { Meetings } from '../meetings/meetings.js';
import { microphone, type AudioSource } from './audio-source.js';
import { Capture, type Sink } from './capture.js';

export interface LiveMeetingFacts {
  /** Made when the first audio comes, so a refused microphone leaves no empty meeting. */
  meeting: Meeting | undefined;
  /** The completed lines that hold words. */
  lines: Line[];
  openLine: Line | undefined;
  reconnecting: boolean;
  saveProblem: SaywireError | undefined;
  /** Why no more lines are coming, although recording goes on. */
  linesProblem: SaywireError | undefined;
  speakerWarning: string | undefined;
}

export interface LiveMeetingOptions extends NewMeeting {
  source?: AudioSource;
  outbox?: AudioOutbox;
}

const FRESH: LiveMeetingFacts = {
  meeting: undefined,
  lines: [],
  openLine: undefined,
  reconnecting: false,
  saveProblem: undefined,
  linesProblem: undefined,
  speakerWarning: undefined,
};

/** Records the microphone into a meeting. Keep it outside any component, and draw it with `useSyncExternalStore`. */
export class LiveMeeting extends Capture<LiveMeetingFacts> {
  constructor(private readonly meetings: Meetings) {
    super(FRESH);
  }

  /** Call it from a click or a key press. */
  readonly start = ({ source = microphone(), ...options }: LiveMeetingOptions = {}): void =>
    this.begin(source, () => this.openSink(options));

  private openSink(options: Omit<LiveMeetingOptions, 'source'>): Sink {
    this.set(FRESH);
    const early: Int16Array[] = [];
    let recorder: MeetingRecorder | undefined;
    let opening: Promise<void> | undefined;
    const open = async (): Promise<void> => {
      recorder = await this.meetings.record({ ...options, listener: this.listener() });
      for (const pcm of early.splice(0)) recorder.write(pcm);
      this.set({ meeting: recorder.meeting });
    };
    const finish = async (): Promise<void> => {
      await opening;
      await recorder?.stop();
    };
    return {
      write: (pcm) => {
        if (recorder) return recorder.write(pcm);
        early.push(pcm.slice());
        // `finish` then meets the failure, and reports it.
        (opening ??= open()).catch(() => this.end());
      },
      finish,
      discard: () =>
        void finish()
          .finally(() => recorder && this.meetings.remove(recorder.meeting.id))
          .catch((error: unknown) => this.set({ error: SaywireError.from(error) })),
    };
  }

  private listener(): RecorderListener {
    return {
      onLineTextChanged: (openLine) => this.set({ openLine }),
      onLineCompleted: (line) => {
        const { lines, openLine } = this.state;
        this.set({
          lines: line.text ? [...lines, line] : lines,
          openLine: openLine?.id === line.id ? undefined : openLine,
        });
      },
      onSpeakersRevised: (revision) => this.set({ lines: reviseSpeakers(this.state.lines, revision) }),
      onConnectionChanged: (state) => this.set({ reconnecting: state === 'reconnecting' }),
      onNoSpeakers: (speakerWarning) => this.set({ speakerWarning }),
      onLinesEnded: (linesProblem) => this.set({ linesProblem, reconnecting: false, openLine: undefined }),
      onSaveProblem: (saveProblem) => {
        this.set({ saveProblem });
        // Signed out, or the meeting was finished, deleted or is full: more audio would have nowhere to go.
        if (saveProblem && saveProblem.status < 429) this.end(saveProblem).catch(this.fail);
      },
    };
  }
}
