import { meetingForm } from '@saywire/client/browser';
import { api, LIMITS, wireErrorSchema, type NewMeeting } from '@saywire/protocol';
import { reloadData } from '@saywire/ui';
import { useSyncExternalStore } from 'react';
import { guardTab, Subscribable } from '../../frame/tab-state.js';
import { perUser } from '../per-user.js';

export interface Upload {
  id: number;
  name: string;
  /** At 1, the server is decoding it. */
  progress: number;
  problem?: string;
  dismiss(): void;
}

export const MEETING_LIST_KEY = 'meetings';

const LOST =
  'The file could not be sent. Check that it is a file and not a folder, and that you are connected.';
const TOO_LARGE = `The file is over the limit of ${LIMITS.uploadBytes / 1024 ** 3} GiB. Export its audio alone.`;

function problemOf(request: XMLHttpRequest): string {
  const { status } = request;
  const response = request.response as { error?: unknown } | null;
  const refusal = wireErrorSchema.safeParse(response?.error ?? response).data;
  return refusal?.message ?? (status === 0 ? LOST : `The server answered with HTTP ${status}. Try again.`);
}

/** Sends files one at a time, by XMLHttpRequest: `fetch` does not tell how much has gone. */
class Uploads extends Subscribable {
  uploads: Upload[] = [];
  private queue: Promise<unknown> = Promise.resolve();
  private count = 0;

  constructor(private readonly url: string) {
    super();
    guardTab(() => this.uploads.some((upload) => !upload.problem));
  }

  add(file: File, options: NewMeeting): void {
    const id = ++this.count;
    const request = new XMLHttpRequest();
    const dismiss = (): void => {
      this.set(this.uploads.filter((upload) => upload.id !== id));
      request.abort();
    };
    this.set([...this.uploads, { id, name: file.name, progress: 0, dismiss }]);
    if (file.size > LIMITS.uploadBytes) return this.change(id, { problem: TOO_LARGE });
    this.queue = this.queue.then(async () => {
      if (!this.uploads.some((upload) => upload.id === id)) return;
      request.open('POST', this.url + api.meetings.upload.path);
      request.responseType = 'json';
      request.upload.onprogress = ({ loaded, total }) => this.change(id, { progress: loaded / total });
      request.send(meetingForm(file, options));
      await new Promise((resolve) => (request.onloadend = resolve));
      if (request.status !== 201) return this.change(id, { problem: problemOf(request) });
      dismiss();
      reloadData([MEETING_LIST_KEY]).catch(reportError);
    });
  }

  private change(id: number, fields: Partial<Upload>): void {
    this.set(this.uploads.map((upload) => (upload.id === id ? { ...upload, ...fields } : upload)));
  }

  private set(uploads: Upload[]): void {
    this.uploads = uploads;
    this.notify();
  }
}

const useQueue = perUser((client) => new Uploads(client.url));

export function useUploads(): Pick<Uploads, 'uploads' | 'add'> {
  const queue = useQueue();
  return { uploads: useSyncExternalStore(queue.subscribe, () => queue.uploads), add: queue.add.bind(queue) };
}
