import { SaywireError } from '@saywire/protocol';
import type { ChildContract, ChildMessage, ParentMessage } from './messages.js';

export interface ChildService<Contract extends ChildContract> {
  info: Contract['info'];
  /** Called for each request as it arrives, so several may be under way. */
  answer(request: Contract['request']): Promise<Contract['reply']>;
  notice?(notice: Contract['notice']): void;
}

/** The child's side of a SupervisedChild. Call it once, before the entry file awaits anything. */
export function serveParent<Contract extends ChildContract>(
  load: (setup: Contract['setup']) => Promise<ChildService<Contract>>,
): void {
  if (!process.send) throw new Error('This file runs only as a child of Saywire.');
  // Ctrl-C reaches the whole process group, and the parent may still need us to finish the last line.
  process.on('SIGINT', () => {});
  // A native runtime may hang or abort in its exit handlers, and a child holds nothing worth saving.
  const die = (): void => void process.kill(process.pid, 'SIGKILL');
  process.on('disconnect', die);
  const send = (message: ChildMessage<Contract>): void =>
    void process.send!(message, undefined, undefined, (error) => error && die());

  let service: ChildService<Contract>;
  process.on('message', async (message: ParentMessage<Contract>) => {
    switch (message.type) {
      case 'setup':
        try {
          service = await load(message.setup);
          return send({ type: 'loaded', info: service.info });
        } catch (error) {
          return send({ type: 'load-failed', error: SaywireError.from(error, 'bad_model').toWire() });
        }
      case 'call':
        try {
          return send({ type: 'reply', id: message.id, reply: await service.answer(message.request) });
        } catch (error) {
          return send({ type: 'failed', id: message.id, error: SaywireError.from(error).toWire() });
        }
      case 'notice':
        return service.notice?.(message.notice);
      case 'ping':
        return send({ type: 'pong' });
    }
  });
}
