// Children import this as @saywire/system/serve-parent, since the rest of the package would cost each about 10 MB.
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
  const setUp = async (setup: Contract['setup']): Promise<void> => {
    service = await load(setup);
    send({ type: 'loaded', info: service.info });
  };
  const answer = async (id: number, request: Contract['request']): Promise<void> =>
    send({ type: 'reply', id, reply: await service.answer(request) });

  process.on('message', (message: ParentMessage<Contract>) => {
    switch (message.type) {
      case 'setup':
        setUp(message.setup).catch((error: unknown) =>
          send({ type: 'load-failed', error: SaywireError.from(error, 'bad_model').toWire() }),
        );
        return;
      case 'call':
        answer(message.id, message.request).catch((error: unknown) =>
          send({ type: 'failed', id: message.id, error: SaywireError.from(error).toWire() }),
        );
        return;
      case 'notice':
        return service.notice?.(message.notice);
      case 'ping':
        return send({ type: 'pong' });
    }
  });
}
