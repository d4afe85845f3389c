// All that a page in the desktop app is given. Safe to import in a browser.
import type { Send } from '../control/index.js';

export interface BridgeRequest {
  method: string;
  /** With its query. */
  path: string;
  contentType?: string;
  body?: Uint8Array<ArrayBuffer>;
}

export interface BridgeReply {
  status: number;
  contentType?: string;
  /** For `read` and `close`. Left out when there is no body. */
  id?: number;
}

export interface Bridge {
  open(request: BridgeRequest): Promise<BridgeReply>;
  /** The next piece of a reply's body, or null at its end. */
  read(id: number): Promise<Uint8Array | null>;
  close(id: number): Promise<void>;
}

export const channelOf = (method: keyof Bridge): string => `saywire:${method}`;

/** The page's end: lets the same clients run over the bridge as over HTTP. */
export function bridgeSend(bridge: Bridge): Send {
  return async (request) => {
    const { pathname, search } = new URL(request.url);
    const bytes = new Uint8Array(await request.arrayBuffer());
    const { id, status, contentType } = await bridge.open({
      method: request.method,
      path: pathname + search,
      contentType: request.headers.get('content-type') ?? undefined,
      body: bytes.length > 0 ? bytes : undefined,
    });
    const body =
      id === undefined
        ? null
        : new ReadableStream<Uint8Array>({
            async pull(pieces) {
              const piece = await bridge.read(id);
              if (piece) pieces.enqueue(piece);
              else pieces.close();
            },
            cancel: () => bridge.close(id),
          });
    return new Response(body, { status, headers: contentType ? { 'content-type': contentType } : {} });
  };
}
