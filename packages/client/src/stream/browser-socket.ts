import type { OpenSocket } from './socket.js';

/** Browsers cannot set headers on a WebSocket, so the key travels as a subprotocol. */
export const openBrowserSocket: OpenSocket = ({ streamUrl, apiKey }, events) => {
  const socket = new WebSocket(streamUrl, apiKey ? ['saywire', `bearer.${apiKey}`] : []);
  socket.onopen = events.opened;
  socket.onmessage = ({ data }) => (typeof data === 'string' ? events.received(data) : events.alive());
  socket.onclose = () => events.closed();
  return {
    send(frame) {
      if (socket.readyState === WebSocket.OPEN) socket.send(frame as string | Uint8Array<ArrayBuffer>);
    },
    ping() {},
    close: () => socket.close(1000),
  };
};
