import { SaywireError } from '@saywire/protocol';
import type { RemoteFile } from './download-file.js';
import { hashInTag } from './file-hash.js';
import { refusal, type HttpClient, type Reply } from './http-client.js';
import { withRetries } from './retry.js';

const wholeNumber = (text: string | undefined): number | undefined =>
  text && /^\d+$/.test(text) ? Number(text) : undefined;

/** One repository on the Hugging Face hub, or on a mirror of it. */
export class HubRepository {
  constructor(
    private readonly http: HttpClient,
    readonly name: string,
    /** A branch moves, so the first reply pins it to a commit for all later files. */
    public revision = 'main',
  ) {}

  /** A file's address, size and hash, or undefined if the repository has no such file. */
  find(file: string): Promise<RemoteFile | undefined> {
    return withRetries(this.urlOf(file), this.http.signal, () => this.describe(file));
  }

  private urlOf(file: string): string {
    const path = file.split('/').map(encodeURIComponent).join('/');
    return `${this.http.settings.endpoint}/${this.name}/resolve/${encodeURIComponent(this.revision)}/${path}`;
  }

  private async describe(file: string): Promise<RemoteFile | undefined> {
    let commit: string | undefined;
    let hash: string | undefined;
    let sizeBytes: number | undefined;
    // The hub describes a large file in its redirect to the storage host, not in the final reply.
    const note = (reply: Reply): boolean => {
      commit ??= reply.header('x-repo-commit');
      hash ??= hashInTag(reply.header('x-linked-etag'));
      sizeBytes ??= wholeNumber(reply.header('x-linked-size'));
      return hash === undefined || sizeBytes === undefined;
    };
    const reply = await this.http.request(this.urlOf(file), { method: 'HEAD', follow: note });
    reply.discard();
    note(reply);
    if (reply.status >= 400) return this.explain(reply, file);
    if (reply.header('content-type')?.startsWith('text/html') && !commit) {
      const message = `${reply.url.host} sent a web page in place of ${file}. Sign in to the network, or check HF_ENDPOINT.`;
      throw new SaywireError('download_failed', message, { retryable: false });
    }
    // A storage host's own ETag can look like a hash of the content without being one.
    if (this.http.isHub(reply.url) || reply.header('x-repo-commit')) hash ??= hashInTag(reply.header('etag'));
    sizeBytes ??= wholeNumber(reply.header('content-length'));
    if (commit && /^[0-9a-f]{40}$/.test(commit)) this.revision = commit;
    return { name: file, url: this.urlOf(file), sizeBytes, hash };
  }

  private explain(reply: Reply, file: string): undefined {
    const code = reply.header('x-error-code');
    const { endpoint } = this.http.settings;
    if (code === 'GatedRepo') {
      const message = `${this.name} is gated. Accept its terms at ${endpoint}/${this.name}, and set HF_TOKEN.`;
      throw new SaywireError('download_failed', message, { retryable: false });
    }
    if (code === 'RevisionNotFound') {
      const message = `${this.name} has no revision ${this.revision}. Check ${endpoint}/${this.name}.`;
      throw new SaywireError('unknown_model', message);
    }
    if (code === 'RepoNotFound' || reply.status === 401) {
      const message = `${this.name} was not found at ${endpoint}. Check the name; a private model needs a valid HF_TOKEN.`;
      throw new SaywireError('unknown_model', message);
    }
    if (reply.status === 404) return undefined;
    throw refusal(reply, file);
  }
}
