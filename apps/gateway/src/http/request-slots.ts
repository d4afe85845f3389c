import { receiveUpload, type Upload } from '@saywire/audio';
import { SaywireError } from '@saywire/protocol';

/** Each holds a file on disk and a decoder's process. */
const MAX_UPLOADS = 128;
/** So that one user's batch, or stalled uploads, leave room for the others. */
const MAX_UPLOADS_PER_USER = 64;
const RETRY_MS = 1000;

/** Limits how many costly requests run at once, for each user and in all. */
export class RequestSlots {
  private readonly held = new Set<{ userId: string }>();

  /** Other requests that hold a process while they last may have slots of their own. */
  constructor(
    private readonly kind = { name: 'uploads', most: MAX_UPLOADS, mostPerUser: MAX_UPLOADS_PER_USER },
  ) {}

  /** Throws `overloaded` if there is no slot. Returns how to give it back. */
  hold(userId: string): () => void {
    const own = [...this.held].filter((slot) => slot.userId === userId).length;
    const { name, most, mostPerUser } = this.kind;
    if (own >= mostPerUser || this.held.size >= most) {
      const message = `The gateway already holds ${this.held.size} ${name}, ${own} of them yours. Try again shortly.`;
      throw new SaywireError('overloaded', message, { retryAfterMs: RETRY_MS });
    }
    const slot = { userId };
    this.held.add(slot);
    return () => void this.held.delete(slot);
  }

  /** Holds a slot, and the request's file on disk, for as long as `use` takes. */
  async receive<Result>(
    { userId, request, maxBytes }: { userId: string; request: Request; maxBytes: number },
    use: (upload: Upload) => Promise<Result>,
  ): Promise<Result> {
    const release = this.hold(userId);
    let upload;
    try {
      upload = await receiveUpload(request, { maxBytes });
      return await use(upload);
    } finally {
      release();
      await upload?.dispose();
    }
  }
}
