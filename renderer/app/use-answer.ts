import { useEffect, useState } from 'react';
import { messageOf } from '../../shared/errors';
import type { Channel, Payload, Reply } from '../../shared/ipc';
import { request } from './bridge';

interface Answer<T> {
  /** The last one that came, so that a view doesn't go blank while it waits for the next. */
  value?: T;
  fault?: string;
  isWaiting: boolean;
}

/** Asks main, and again whenever the payload or `version` changes. An answer that comes too late is dropped. */
export function useAnswer<C extends Channel>(
  channel: C,
  payload: Payload<C>,
  version: string | number = '',
): Answer<Reply<C>> {
  const question = JSON.stringify({ payload, version });
  const [answer, setAnswer] = useState<{ question?: string; value?: Reply<C>; fault?: string }>({});
  useEffect(() => {
    let isWanted = true;
    const { payload: asked } = JSON.parse(question) as { payload: Payload<C> };
    request<Channel>(channel, asked).then(
      (value) => isWanted && setAnswer({ question, value: value as Reply<C> }),
      (error: unknown) => isWanted && setAnswer({ question, fault: messageOf(error) }),
    );
    return () => {
      isWanted = false;
    };
  }, [channel, question]);
  return { value: answer.value, fault: answer.fault, isWaiting: answer.question !== question };
}
