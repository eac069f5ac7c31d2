import { describe, expect, test } from 'vitest';
import { withChanges, withoutSecrets } from '../../../electron/main/settings/setup-view';
import { DEFAULTS, type Options } from '../../../shared/options/schema';

const stored: Options = {
  ...DEFAULTS,
  proxy: 'http://me:hush-1@proxy.test:3128',
  password: 'hush-2',
  headers: ['X-Token: hush-3'],
  servers: [{ baseUrl: 'https://a.test/', user: 'ann', password: 'hush-4' }],
};

describe('the setup in the window', () => {
  test('names the stored secrets and holds none of them', () => {
    const view = withoutSecrets(stored);
    expect(JSON.stringify(view)).not.toContain('hush');
    expect(view.storedSecrets).toEqual(['password', 'headers', 'servers']);
    expect(view.options.proxy).toBe('http://proxy.test:3128');
  });

  test('keeps the secrets that a save does not mention', () => {
    expect(withChanges(stored, { changes: { tries: 5, password: '' } })).toEqual({ ...stored, tries: 5, password: '' });
  });

  test("keeps a server's password when its address changes", () => {
    const servers = withoutSecrets(stored).servers.map((entry) => ({ ...entry, baseUrl: 'https://a.test/b/' }));
    expect(withChanges(stored, { changes: {}, servers }).servers).toEqual([
      { baseUrl: 'https://a.test/b/', user: 'ann', password: 'hush-4' },
    ]);
    expect(() => withChanges(DEFAULTS, { changes: {}, servers })).toThrow('no longer stored');
  });

  test("keeps a server's headers and sign-in fields, and takes none for no site", () => {
    const entry = { ...stored.servers[0], headers: ['A: hush'], loginUrl: '/in', loginFields: ['p=hush'] };
    const { servers } = withoutSecrets({ ...stored, servers: [entry] });
    expect(JSON.stringify(servers)).not.toContain('hush');
    expect(withChanges({ ...stored, servers: [entry] }, { changes: {}, servers }).servers).toEqual([entry]);
    expect(() => withChanges(stored, { changes: { headers: ['A: b'] } })).toThrow('belong to one site');
  });

  test('refuses a value that the schema refuses', () => {
    expect(() => withChanges(stored, { changes: { tries: 0 } })).toThrow('"tries" takes a whole number');
  });
});
