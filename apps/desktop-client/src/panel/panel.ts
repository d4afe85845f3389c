import { SaywireError } from '@saywire/protocol';
import { CommandError } from '@saywire/terminal';
import type { ControlClient } from '../control/control-client.js';
import type { ControlEvent } from '../control/events.js';
import type { TakeOptions } from '../control/schemas.js';
import { TIME_TO_FOCUS_SECONDS } from '../terminal/deliver-again.js';
import { saveFile } from '../terminal/save-file.js';
import { EMPTY_VIEW, nextView, type PanelView } from './view.js';

/** A terminal reports no releases. A held key repeats instead: first within this time, */
const FIRST_REPEAT_MS = 700;
/** and then so often that a gap this long is its release. */
const RELEASE_MS = 300;

/** What a press of the talk key means. After "held", the take ends unless another follows within RELEASE_MS. */
function readPress(isRecording: boolean, sinceLastPressMs: number): 'start' | 'stop' | 'held' | 'ignore' {
  if (sinceLastPressMs < FIRST_REPEAT_MS) return isRecording ? 'held' : 'ignore';
  return isRecording ? 'stop' : 'start';
}

/** What the keys do. The takes of the dictation key show here too. */
export class Panel {
  view = EMPTY_VIEW;
  private lastPressMs = -Infinity;
  private release: NodeJS.Timeout | undefined;
  private isTalking = false;
  private acting: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly client: ControlClient,
    private readonly options: Pick<TakeOptions, 'mode' | 'pane'>,
    private readonly onChange: () => void,
  ) {}

  accept(event: ControlEvent): void {
    this.view = nextView(this.view, event);
    if (event.take === this.view.take && event.type !== 'started') {
      this.isTalking =
        this.view.phase === 'recording' ||
        this.view.phase === 'paused' ||
        (this.isTalking && this.view.phase === 'opening');
    }
    this.onChange();
  }

  show(change: Partial<PanelView>): void {
    this.view = { ...this.view, ...change };
    this.onChange();
  }

  press(key: string): void {
    if (key === 'space') return this.pressTalkKey();
    this.act(() => (this.view.phase === 'idle' ? this.useLastTake(key) : this.steerTake(key)));
  }

  /** The microphone must not stay open with nobody watching. */
  async close(): Promise<void> {
    clearTimeout(this.release);
    if (this.isTalking) this.act(this.client.stop);
    await this.acting;
  }

  /** One at a time, so that a stop cannot overtake its start. */
  private act(work: () => Promise<unknown>): void {
    this.acting = this.acting.then(work).catch((error: unknown) => {
      this.show({ note: (error instanceof CommandError ? error : SaywireError.from(error)).message });
    });
  }

  private pressTalkKey(): void {
    const nowMs = performance.now();
    const meaning = readPress(this.isTalking, nowMs - this.lastPressMs);
    this.lastPressMs = nowMs;
    clearTimeout(this.release);
    const stop = (): void => {
      this.isTalking = false;
      this.act(this.client.stop);
    };
    if (meaning === 'stop') stop();
    if (meaning === 'held') this.release = setTimeout(stop, RELEASE_MS);
    if (meaning !== 'start') return;
    this.isTalking = true;
    this.show({ note: '' });
    this.act(() =>
      this.client.start({ mode: this.options.mode, insert: false }).catch((error: unknown) => {
        this.isTalking = false;
        throw error;
      }),
    );
  }

  private async steerTake(key: string): Promise<unknown> {
    const { client, view } = this;
    if (key === 'd' || key === 'escape') return client.cancel();
    if (key === 'return' && view.phase === 'confirming') return client.confirm();
    if (key === 'p') return view.phase === 'paused' ? client.resume() : client.pause();
  }

  private async useLastTake(key: string): Promise<unknown> {
    const { client } = this;
    const { text, keptId, otherText, isRaw } = this.view;
    if (!text && !keptId) return;
    if (key === 's') return this.save();
    if (key === 'd') return this.discard();
    if (key === 'r' && keptId) return client.retryKept(keptId, { copy: true });
    if (keptId) return;
    if (key === 'c') return client.insert(text, { copy: true });
    if (key === 'h' && otherText) return this.show({ text: otherText, otherText: text, isRaw: !isRaw });
    if (key !== 'i') return;
    const { pane } = this.options;
    if (pane) return client.insert(text, { pane, fit: true });
    this.show({
      note: `Focus the window that should get the text. It is chosen in ${TIME_TO_FOCUS_SECONDS} s.`,
    });
    return client.insert(text, { delayMs: TIME_TO_FOCUS_SECONDS * 1000, fit: true });
  }

  private async save(): Promise<void> {
    const { text, keptId } = this.view;
    const name = `take-${new Date().toISOString().replace(/[:.]/g, '-')}`;
    const path = keptId
      ? await saveFile(`${name}.wav`, await this.client.keptAudio(keptId))
      : await saveFile(`${name}.txt`, new Blob([`${text}\n`]));
    this.show({ note: `Saved as ${path}` });
  }

  private async discard(): Promise<void> {
    const { text, keptId } = this.view;
    if (keptId) await this.client.discardKept(keptId);
    else {
      const [newest] = (await this.client.history({ limit: 1 })).entries;
      if (newest && [newest.text, newest.raw].includes(text)) await this.client.deleteHistory(newest.id);
    }
    this.show({ ...EMPTY_VIEW, keptId: undefined, otherText: undefined, note: 'Discarded.' });
  }
}
