import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';
import { onTestFinished } from 'vitest';

export interface Relay {
  url: string;
  /** Drops every connection. New ones go to `serverUrl`, or are dropped too if there is none. */
  cut(serverUrl?: string): void;
}

/** A loopback stand-in for the network between a client and a server, closed when the test ends. */
export async function startRelay(serverUrl: string): Promise<Relay> {
  let target: string | undefined = serverUrl;
  const sockets = new Set<Socket>();
  const listener = createServer({ noDelay: true }, (client) => {
    if (!target) return void client.destroy();
    const server = connect({ host: '127.0.0.1', port: Number(new URL(target).port), noDelay: true });
    const forward = (from: Socket, to: Socket): void => {
      sockets.add(from);
      from.on('error', () => to.destroy()).on('close', () => sockets.delete(from));
      from.pipe(to);
    };
    forward(client, server);
    forward(server, client);
  });
  await once(listener.listen(0, '127.0.0.1'), 'listening');
  const cut = (nextUrl?: string): void => {
    target = nextUrl;
    for (const socket of sockets) socket.destroy();
  };
  onTestFinished(() => {
    cut();
    listener.close();
  });
  return { url: `http://127.0.0.1:${(listener.address() as AddressInfo).port}`, cut };
}
