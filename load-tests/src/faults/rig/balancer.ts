import { once } from 'node:events';
import { connect, createServer, type AddressInfo, type Socket } from 'node:net';

const CHECK_EVERY_MS = 500;
const CHECK_TIMEOUT_MS = 2000;

interface Link {
  client: Socket;
  server: Socket;
}

/** A TCP load balancer on loopback: round robin, with `/readyz` as its check. It never moves a connection. */
export class Balancer {
  private readonly listener = createServer({ noDelay: true }, (client) => this.accept(client));
  private readonly links = new Set<Link>();
  private readonly unready = new Set<string>();
  private readonly timer = setInterval(() => this.check(), CHECK_EVERY_MS);
  private turn = 0;

  private constructor(private readonly targets: () => string[]) {}

  static async start(targets: () => string[]): Promise<Balancer> {
    const balancer = new Balancer(targets);
    await once(balancer.listener.listen({ host: '127.0.0.1', port: 0, backlog: 2048 }), 'listening');
    return balancer;
  }

  get url(): string {
    return `http://127.0.0.1:${(this.listener.address() as AddressInfo).port}`;
  }

  /** Breaks every connection. */
  cut(): void {
    this.links.forEach(destroy);
  }

  /** The connections that are open now carry nothing more, and neither end is told. Returns how to break them. */
  silence(): () => void {
    const silent = [...this.links];
    for (const { client, server } of silent) {
      for (const socket of [client, server]) socket.unpipe().removeAllListeners('close').pause();
    }
    return () => {
      silent.forEach(destroy);
      for (const link of silent) this.links.delete(link);
    };
  }

  close(): void {
    clearInterval(this.timer);
    this.listener.close();
    this.cut();
  }

  private accept(client: Socket): void {
    const all = this.targets();
    const ready = all.filter((url) => !this.unready.has(url));
    const choices = ready.length > 0 ? ready : all;
    const target = choices[this.turn++ % choices.length]!;
    const server = connect({ host: '127.0.0.1', port: Number(new URL(target).port), noDelay: true });
    const link = { client, server };
    this.links.add(link);
    const join = (from: Socket, to: Socket): void => {
      from.on('error', () => {}).on('close', () => (this.links.delete(link), to.destroySoon()));
      from.pipe(to);
    };
    join(client, server);
    join(server, client);
  }

  private check(): void {
    for (const url of this.targets()) {
      fetch(`${url}/readyz`, { signal: AbortSignal.timeout(CHECK_TIMEOUT_MS) })
        .then(async (response) => (await response.arrayBuffer(), response.ok))
        .then(
          (isReady) => (isReady ? this.unready.delete(url) : this.unready.add(url)),
          () => this.unready.add(url),
        );
    }
  }
}

function destroy({ client, server }: Link): void {
  client.destroy();
  server.destroy();
}
