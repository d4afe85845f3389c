import { randomUUID } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { SaywireClient } from '@saywire/client';
import { saywireContender, sum, treeUse, type Contender } from '@saywire/measure';
import { createdKeySchema } from '@saywire/protocol';
import { homeFolders } from '@saywire/system';
import { startPostgres, startRedis, type Service } from '@saywire/testkit/services';
import { Balancer } from './balancer.js';
import { Server } from './server.js';
import { holdsWithin, until } from './until.js';

/** Never reached, but with limits every stream holds an allowance and a place, which a fault could strand. */
const PLAN = { audioSecondsPerMonth: 1000 * 3600, concurrentStreams: 2000 };

const QUIET_WITHIN_MS = 60_000;

export interface Use {
  cpuSeconds: number;
  memoryMb: number;
}

/** Of these processes and all their children. */
export async function useOf(parts: readonly { pid: number }[]): Promise<Use> {
  const uses = await Promise.all(parts.map(({ pid }) => treeUse(pid)));
  return {
    cpuSeconds: sum(uses.map(({ cpuSeconds }) => cpuSeconds)),
    memoryMb: sum(uses.map(({ pssMb, rssMb }) => pssMb ?? rssMb)),
  };
}

const total = async (servers: readonly Server[], series: string): Promise<number> =>
  sum(await Promise.all(servers.map((server) => server.metric(series))));

/** A balancer, two gateways, two STT servers of one single-threaded worker each, Redis and PostgreSQL. */
export class Cluster {
  balancer!: Balancer;
  redis!: Service;
  postgres!: Service;
  gateways: Server[] = [];
  sttServers: Server[] = [];
  private readonly folder = mkdtempSync(join(tmpdir(), 'saywire-faults-'));
  /** The servers' temporary folder. */
  readonly uploadsFolder = join(this.folder, 'uploads');
  private users = 0;

  /** Call `stop` even if this fails. `settings` are variables for all four servers. */
  async start(model: string, settings: NodeJS.ProcessEnv): Promise<void> {
    process.once('exit', this.abandon);
    mkdirSync(this.uploadsFolder);
    await Promise.all([
      startRedis({ forgetful: true }).then((redis) => (this.redis = redis)),
      startPostgres().then((postgres) => (this.postgres = postgres)),
    ]);
    // The caller's own variables could name a real bucket or cloud provider.
    const inherited = Object.keys(process.env).filter((name) => name.startsWith('SAYWIRE_'));
    const env = {
      ...Object.fromEntries(
        inherited.filter((name) => name !== 'SAYWIRE_HOME').map((name) => [name, undefined]),
      ),
      TMPDIR: this.uploadsFolder,
      SAYWIRE_MODELS: homeFolders().models,
      SAYWIRE_WEIGHT_BITS: process.env.SAYWIRE_WEIGHT_BITS,
      SAYWIRE_BLOBS_FOLDER: join(this.folder, 'blobs'),
      SAYWIRE_REDIS_URL: this.redis.url,
      SAYWIRE_SERVICE_TOKEN: randomUUID(),
      SAYWIRE_METRICS_TOKEN: randomUUID(),
      ...settings,
    };
    const engine = ['--model', model, '--device', 'cpu', '--workers', '1', '--threads', '1', '--no-speakers'];
    const gatewayEnv = { ...env, SAYWIRE_DATABASE_URL: this.postgres.url };
    this.sttServers = [1, 2].map(() => new Server(['--role', 'stt', ...engine], env));
    this.gateways = [1, 2].map(() => new Server(['--role', 'gateway'], gatewayEnv));
    // In turn, since a gateway with no STT server would wait for ever if they failed to start.
    await Promise.all(this.sttServers.map((server) => server.start()));
    await Promise.all(this.gateways.map((server) => server.start()));
    this.balancer = await Balancer.start(() => this.gateways.map(({ url }) => url));
    await this.owner.admin().setPlan('default', PLAN);
    await this.whole();
  }

  /** Makes a user with no usage so far, and gives their key. */
  async addUser(): Promise<string> {
    const name = `speaker-${++this.users}`;
    await this.owner.request('POST', '/v1/users', { body: { name } });
    const request = { body: { user: name }, schema: createdKeySchema };
    return (await this.owner.request('POST', '/v1/team/keys', request)).key;
  }

  /** A new user's takes through the balancer, without the SDK's retries. */
  async contender(): Promise<Contender> {
    return saywireContender({ url: this.balancer.url, apiKey: await this.addUser() });
  }

  /** Waits until each gateway reaches the database, and both STT servers. */
  async whole(): Promise<void> {
    for (const { url } of this.gateways) {
      await until('the cluster is whole', async () => {
        const { providers } = await new SaywireClient({ url }).admin().health();
        return providers.filter(({ model }) => model).length === this.sttServers.length;
      });
    }
  }

  async restartSttServers(args: readonly string[] = []): Promise<void> {
    await Promise.all(this.sttServers.map((server) => server.stop().then(() => server.start(args))));
    await this.whole();
  }

  openStreams(role: 'gateway' | 'stt'): Promise<number> {
    return total(role === 'gateway' ? this.gateways : this.sttServers, `${role}_streams`);
  }

  backlogSeconds(): Promise<number> {
    return total(this.sttServers, 'stt_backlog_seconds');
  }

  /** Waits for the servers to close their streams, and gives how many they have not. */
  async quiet(): Promise<number> {
    const open = async (): Promise<number> =>
      (await this.openStreams('gateway')) + (await this.openStreams('stt'));
    await holdsWithin(QUIET_WITHIN_MS, async () => (await open()) === 0);
    return open();
  }

  async stop(): Promise<void> {
    this.balancer?.close();
    for (const service of [this.redis, this.postgres]) service?.wake();
    await Promise.all([...this.gateways, ...this.sttServers].map((server) => server.stop()));
    await Promise.all([this.redis?.stop(), this.postgres?.stop()]);
    process.off('exit', this.abandon);
    rmSync(this.folder, { recursive: true, force: true });
  }

  /** The servers ask for no sign-in, so a request without a key is the owner's. */
  private get owner(): SaywireClient {
    return new SaywireClient({ url: this.gateways[0]!.url });
  }

  /** On Ctrl-C there is no time to wait, and a stalled process would never act on SIGTERM. */
  private readonly abandon = (): void => {
    for (const server of [...this.gateways, ...this.sttServers]) server.signal('SIGKILL');
    // `stop` sends its signal at once. The process ends before anything could be learnt of the outcome.
    for (const service of [this.redis, this.postgres]) service?.stop().catch(() => {});
    rmSync(this.folder, { recursive: true, force: true });
  };
}
