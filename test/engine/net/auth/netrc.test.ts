import { expect, test } from 'vitest';
import { parseNetrc } from '../../../../electron/engine/net/auth/netrc';

test('.netrc may have comments, quotes and macros', () => {
  const text =
    '# mine\nmachine A.org login me\n password "a \\"b"\nmacdef init\nlogin no\n\ndefault login guest password machine';
  expect(parseNetrc(text)).toEqual([
    { host: 'a.org', user: 'me', password: 'a "b' },
    { host: undefined, user: 'guest', password: 'machine' },
  ]);
});
