import { UserError } from '../../shared/errors';
import type { Bridge, Channel, Payload, Reply } from '../../shared/ipc';

const bridge = (window as unknown as { sitesip: Bridge }).sitesip;

export const listen: Bridge['listen'] = (push, listener) => bridge.listen(push, listener);

type Arguments<C extends Channel> = undefined extends Payload<C> ? [payload?: Payload<C>] : [payload: Payload<C>];

/** Asks main. A refusal becomes a UserError. */
export async function request<C extends Channel>(channel: C, ...[payload]: Arguments<C>): Promise<Reply<C>> {
  const answer = await bridge.request(channel, payload as Payload<C>);
  if ('refusal' in answer) throw new UserError(answer.refusal);
  return answer.value;
}
